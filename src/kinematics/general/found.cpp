#include "kinematics/general/found.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "kinematics/forward.hpp"
#include "kinematics/numerical.hpp"
#include "kinematics/singularity.hpp"

namespace armscope::general {
namespace {

/// Moves the free joint towards its current value in small steps, for as long as the others can keep the
/// pose.
Joints slide_free_joint(const Robot& robot, const Pose& target, Joints joints, const Joints& current) {
  const JointDirection idle = idlest_direction(robot, joints);
  if (idle.effect > 1e-6) return joints;
  int free = 0;
  while (std::abs(idle.direction[free]) < 0.3) ++free;  // A unit vector has an entry above 0.4.

  Joints heading = idle.direction / idle.direction[free];
  const double wanted = joints[free] + wrap_angle(current[free] - joints[free]);
  while (std::abs(wanted - joints[free]) > 1e-14) {
    const double step = std::clamp(wanted - joints[free], -0.1, 0.1);
    const Descent next =
        descend(robot, {target}, joints + heading * step, {.within_limits = false, .locked_joint = free});
    // At a double root the pose allows a little play, which is no freedom.
    if (!next.reached ||
        next.error.position > 1e-12 + pose_error(forward(robot, joints), target).position * 2)
      break;
    heading = (next.joints - joints) / step;
    joints = next.joints;
  }
  return joints;
}

}  // namespace

std::size_t Found::find(const Joints& joints) const {
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    const Joints apart = (branches_[i].joints - joints).unaryExpr(&wrap_angle);
    const double distance = apart.cwiseAbs().maxCoeff();
    if (distance < 1e-7) return i;
    if (distance > 0.02) continue;
    // A multiple root is found only roughly. Two finds are one if the pose holds between them as well.
    const auto miss = [&](double share) {
      const PoseError error = pose_error(forward(robot_, joints + apart * share), target_);
      return error.position / robot_.reach() + error.rotation;
    };
    const double curvature_allowance =
        may_be_singular(i) && distance > 1e-4 ? std::pow(distance, 2) * 1e-3 : 0;
    if (miss(0.5) <= 2 * std::max(miss(0), miss(1)) + 1e-14 + curvature_allowance) return i;
  }
  return branches_.size();
}

std::size_t Found::add(const Joints& joints) {
  const std::size_t i = find(joints);
  if (i < branches_.size() || branches_.full()) return i;
  branches_.push_back({.joints = joints.unaryExpr(&wrap_angle)});
  const Eigen::Matrix<double, 6, 6> columns = jacobian(robot_, joints, Frame::base);
  determinants_[i] = columns.partialPivLu().determinant() * std::pow(2 / robot_.reach(), 3);
  return i;
}

bool Found::balanced() const {
  const auto count = static_cast<std::ptrdiff_t>(branches_.size());
  return 2 * std::count_if(determinants_.begin(), determinants_.begin() + count,
                           [](double d) { return d > 0; }) ==
         count;
}

bool Found::may_be_singular(std::size_t i) const {
  return std::abs(determinants_[i]) < 1e-5;
}

void Found::settle_free_joints(const Joints& current) {
  const Found before = *this;
  branches_.resize(0);
  for (std::size_t i = 0; i < before.branches_.size(); ++i) {
    const Joints& joints = before.branches_[i].joints;
    add(before.may_be_singular(i) ? slide_free_joint(robot_, target_, joints, current) : joints);
  }
}

}  // namespace armscope::general
