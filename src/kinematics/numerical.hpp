#pragma once

#include <optional>
#include <vector>

#include "robot/robot.hpp"

// Iterative inverse kinematics, for any chain. Nothing here allocates but `search`.
namespace armscope {

/// What the tool must do.
struct Goal {
  enum class Kind {
    pose,
    direction,  ///< The position and the tool's z axis, with any roll about it.
    position,
  };
  Pose base_T_tool = Pose::Identity();
  Kind kind = Kind::pose;
};

struct DescentOptions {
  bool within_limits = true;
  std::optional<int> locked_joint;  ///< Stays at its value in the seed.
  int max_iterations = 100;
  double rotation_weight = 1;  ///< Of a radian, against a position error of half the arm's reach.
};

struct Descent {
  Joints joints;         ///< Where it ended, continuous with the seed.
  PoseError error;       ///< Of what the goal asks for.
  bool reached = false;  ///< Within 1e-6 mm and 1e-6°; away from singularities, exact to rounding.
};

/// Damped least squares (Levenberg–Marquardt) from `seed`.
[[nodiscard]] Descent descend(const Robot& robot, const Goal& goal, const Joints& seed,
                              const DescentOptions& options = {});

/// Newton's method for an arm with six joints and a seed that is already near; limits are ignored.
/// It falls back on `descend` where it does not converge.
[[nodiscard]] Descent polish(const Robot& robot, const Pose& base_T_tool, const Joints& seed);

/// Descents from `current` and from a fixed series of other seeds. Returns the distinct configurations
/// that reach the goal, nearest to `current` first; those within the limits where it finds any.
[[nodiscard]] std::vector<Joints> search(const Robot& robot, const Goal& goal, const Joints& current);

/// The nearest that the tool comes to a goal, limits ignored, keeping the orientation if it can.
[[nodiscard]] Descent closest_approach(const Robot& robot, const Goal& goal, const Joints& current);

[[nodiscard]] PoseError goal_error(const Goal& goal, const Pose& base_T_tool);

}  // namespace armscope
