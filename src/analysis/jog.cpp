#include "analysis/jog.hpp"

#include <algorithm>

namespace armscope {
namespace {

constexpr double longest_substep = 0.002;  // In radians, or in characteristic lengths.
constexpr int most_substeps = 4000;

/// The dimensionless motion, in the base frame, that takes one pose to another.
Twist motion_between(const Pose& from, const Pose& to, double length) {
  const AxisAngle turn = to_axis_angle(to.linear() * from.linear().transpose());
  Twist motion;
  motion << (to.translation() - from.translation()) / length, turn.axis * turn.angle;
  return motion;
}

Pose moved_by(Pose pose, const Twist& motion, double length) {
  pose.translation() += motion.head<3>() * length;
  pose.linear() = rotation_about(motion.tail<3>().normalized(), motion.tail<3>().norm()) * pose.linear();
  return pose;
}

/// Each singular direction is damped by itself, so that the others are still followed exactly: its gain is
/// 1/σ down to the threshold, and from there falls to zero with σ.
Joints damped_step(const Robot& robot, const Joints& joints, const Twist& motion, const JacobianScale& scale,
                   bool& damped) {
  const Jacobian columns = dimensionless_jacobian(robot, joints, scale.length);
  const auto [values, motions] = spectrum(columns);
  Twist weighted = Twist::Zero();
  for (int i = 0; i < scale.rank; ++i) {
    const double part = motions.col(i).dot(motion);
    const double value = std::max(values[i], jog_damping_threshold);
    weighted += motions.col(i) * part / (value * value);
    damped = damped || (values[i] < jog_damping_threshold && std::abs(part) > 1e-6);
  }
  Joints step = columns.transpose() * weighted;
  for (int i = 0; i < step.size(); ++i) {
    if (robot.joints()[i].type == JointType::prismatic) step[i] *= scale.length;
  }
  return step;
}

/// A joint that is outside its limits may still move towards them.
std::optional<LimitViolation> limit_crossed(const Robot& robot, const Joints& from, const Joints& to) {
  for (int i = 0; i < to.size(); ++i) {
    const Joint& joint = robot.joints()[i];
    if (to[i] > std::max(joint.upper, from[i]) + limit_slack) return LimitViolation{i, to[i], joint.upper};
    if (to[i] < std::min(joint.lower, from[i]) - limit_slack) return LimitViolation{i, to[i], joint.lower};
  }
  return std::nullopt;
}

}  // namespace

Jog jog(const Robot& robot, const Joints& joints, const Twist& step, Frame frame,
        const JacobianScale& scale) {
  const Pose start = forward(robot, joints);
  const Rotation axes = frame == Frame::tool ? Rotation(start.linear()) : Rotation::Identity();
  Twist whole;
  whole << axes * step.head<3>() / scale.length, axes * step.tail<3>();
  Jog result{.joints = joints};
  if (whole.isZero(0) || !whole.allFinite()) return result;

  const double substeps = std::min<double>(std::ceil(whole.norm() / longest_substep), most_substeps);
  const double substep = whole.norm() / substeps;
  double made = 0;
  // Two more steps than the way is long take out what the linear steps left over.
  for (int i = 1; i <= substeps + 2; ++i) {
    const Pose now = forward(robot, result.joints);
    const Pose goal = moved_by(start, whole * std::min(1.0, i / substeps), scale.length);
    Twist motion = motion_between(now, goal, scale.length);
    // What the damping gave up must not pile up into an ever larger demand.
    if (motion.norm() > 2 * substep) motion *= 2 * substep / motion.norm();
    const Joints next = result.joints + damped_step(robot, result.joints, motion, scale, result.damped);
    result.violation = limit_crossed(robot, result.joints, next);
    if (result.violation) break;
    result.joints = next;
    made += motion_between(now, forward(robot, next), scale.length).dot(whole);
  }
  result.share = std::clamp(made / whole.squaredNorm(), 0.0, 1.0);
  return result;
}

}  // namespace armscope
