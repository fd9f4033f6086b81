#pragma once

#include "kinematics/forward.hpp"
#include "motion/path.hpp"

namespace armscope {

/// The Jacobian of what a path holds: the rest of the tool's motion is projected away.
[[nodiscard]] Jacobian held_jacobian(const Robot& robot, const Joints& joints, Hold hold);

/// The tool's acceleration when the joints move at constant `rates`: J̇·q̇.
[[nodiscard]] Twist bias_acceleration(const Robot& robot, const Joints& joints, const Joints& rates);

/// One length for a displacement, with a radian counted as far as the arm's reach.
[[nodiscard]] double size_of(const Robot& robot, const Twist& twist);

/// Solves J·x = twist at one configuration, by damped least squares.
class RateSolver {
 public:
  /// Directions whose singular value (on an arm of unit reach) is below `damping` count as lost.
  /// Where there is a choice, a joint with a smaller `mobility` (0 to 1; empty: all 1) does less of the work.
  RateSolver(const Robot& robot, const Joints& joints, Hold hold, double damping,
             const Joints& mobility = {});

  /// The solution nearest to `guess`, which so decides the self-motion and any lost direction.
  [[nodiscard]] Joints solve(const Twist& twist, const Joints& guess) const;
  [[nodiscard]] Joints solve(const Twist& twist) const {
    return solve(twist, Joints::Zero(jacobian_.cols()));
  }

 private:
  Jacobian jacobian_;
  Eigen::Matrix<double, Eigen::Dynamic, 6, Eigen::ColMajor, max_joints, 6> inverse_;
};

}  // namespace armscope
