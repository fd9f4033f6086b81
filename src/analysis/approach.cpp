#include "analysis/approach.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "kinematics/forward.hpp"
#include "robot/joints.hpp"

namespace armscope {
namespace {

constexpr double arrival = 1e-8;          // Of the arm's reach.
constexpr double stalled_below = 2e-3;    // The share of the miss that a step must remove.
constexpr double direction_weight = 0.2;  // A radian of direction counts as this share of the reach.

/// Three rows for a point; five for a point and a direction, which can tip in two ways.
template <int Rows>
class AimedDescent {
 public:
  AimedDescent(const Robot& robot, const Aim& aim) : robot_(robot), aim_(aim), per_metre_(1 / robot.reach()) {
    for (int i = 0; i < robot.joint_count(); ++i) {
      const Joint& joint = robot.joints()[i];
      const bool endless = joint.upper - joint.lower >= full_turn - limit_slack && is_periodic(robot, i);
      lower_[i] = endless ? -unlimited : joint.lower;
      upper_[i] = endless ? unlimited : joint.upper;
    }
  }

  [[nodiscard]] Approach from(const Joints& seed) const {
    State now = state_at(seed);
    // Damping in proportion to the miss keeps the steps sound at the edge of reach, where J loses rank.
    double damping = 0.1;
    for (int iteration = 0; iteration < 60 && now.miss > arrival && damping < 1e3; ++iteration) {
      const State next = state_at(now.joints + step(now, damping * now.miss));
      const double gain = 1 - next.miss / now.miss;
      if (gain > 0) now = next;
      if (std::abs(gain) < stalled_below) break;
      damping *= gain > 0 ? 0.5 : 6;
    }
    return {turn_into_limits(robot_, now.joints, seed), now.pose.translation(), now.miss <= arrival};
  }

 private:
  using Error = Eigen::Matrix<double, Rows, 1>;
  using Square = Eigen::Matrix<double, Rows, Rows>;

  struct State {
    Joints joints;
    Pose pose;
    Error error;
    double miss;
  };

  [[nodiscard]] State state_at(Joints joints) const {
    for (int i = 0; i < joints.size(); ++i) joints[i] = std::clamp(joints[i], lower_[i], upper_[i]);
    const Pose pose = forward(robot_, joints);
    Error error;
    error.template head<3>() = (aim_.point - pose.translation()) * per_metre_;
    if constexpr (Rows == 5) {
      // The turn about the tool's x and y that takes its z to the direction.
      const Vector3 seen = pose.linear().transpose() * *aim_.direction;
      const double aside = std::max(seen.head<2>().norm(), 1e-300);
      const double angle = direction_weight * std::atan2(aside, seen.z());
      error.template tail<2>() << (aside > 1e-300 ? -seen.y() / aside : 1) * angle, seen.x() / aside * angle;
    }
    return {joints, pose, error, error.norm()};
  }

  [[nodiscard]] Joints step(const State& now, double damping) const {
    const Jacobian columns = jacobian(robot_, now.joints, Frame::base);
    std::array<Error, max_joints> free;
    Square gram = Square::Identity() * (damping + 1e-14);
    for (int i = 0; i < columns.cols(); ++i) {
      free[i].template head<3>() = columns.col(i).head<3>() * per_metre_;
      if constexpr (Rows == 5) {
        free[i].template tail<2>() = now.pose.linear().template leftCols<2>().transpose() *
                                     columns.col(i).tail<3>() * direction_weight;
      }
      const bool blocked =
          free[i].dot(now.error) > 0 ? now.joints[i] >= upper_[i] : now.joints[i] <= lower_[i];
      if (blocked) free[i].setZero();
      gram += free[i] * free[i].transpose();
    }
    Error pull;
    if constexpr (Rows == 3) {
      pull = gram.inverse() * now.error;
    } else {
      pull = gram.llt().solve(now.error);
    }
    Joints change(columns.cols());
    for (int i = 0; i < change.size(); ++i) change[i] = free[i].dot(pull);
    return change;
  }

  const Robot& robot_;
  const Aim& aim_;
  double per_metre_;
  std::array<double, max_joints> lower_{};
  std::array<double, max_joints> upper_{};
};

}  // namespace

Approach approach(const Robot& robot, const Aim& aim, const Joints& seed) {
  return aim.direction ? AimedDescent<5>(robot, aim).from(seed) : AimedDescent<3>(robot, aim).from(seed);
}

}  // namespace armscope
