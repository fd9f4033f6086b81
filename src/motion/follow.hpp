#pragma once

#include <optional>
#include <span>
#include <string>

#include "kinematics/solver.hpp"
#include "motion/path.hpp"
#include "motion/trajectory.hpp"
#include "support/progress.hpp"

namespace armscope {

/// Where and why an arm cannot go on along a path.
struct PathFailure {
  enum class Cause { joint_limit, out_of_reach, singularity, broken_path, collision, cancelled };
  Cause cause = Cause::out_of_reach;
  std::size_t piece = 0;  ///< Of a course of several paths.
  double s = 0;
  std::optional<int> joint;  ///< Counted from 0.
  std::string reason;        ///< Such as "joint 2 needs 96°, its limit is 75°".
};

/// The joints' motion along a course of paths, from one start.
struct Following {
  std::string label;  ///< The branch at the start.
  Posture posture;
  /// One for each path that was begun. They run on beyond joint limits, to show what would be needed.
  std::vector<Trajectory> trajectories;
  std::optional<PathFailure> failure;  ///< The first.

  [[nodiscard]] const Joints& start() const { return trajectories.front().first(); }
};

struct FollowOptions {
  /// How near the trajectory keeps to the path. A path that misses a singularity by less goes through it.
  double accuracy = 1e-7;
  Progress progress;
};

/// Follows the paths one after the other without a jump, from `start`, which is on the first.
/// Spare joints move as little as they can and give way to their limits.
[[nodiscard]] Following follow(const Solver& solver, std::span<const Path> course, const Joints& start,
                               const FollowOptions& options = {});

/// Where the trajectories first leave the joint limits, and how far that joint then needs to go.
[[nodiscard]] std::optional<PathFailure> first_beyond_limits(const Robot& robot,
                                                             std::span<const Trajectory> trajectories);

/// "wrist", "elbow" or "shoulder" if the arm is near that singularity; otherwise empty.
[[nodiscard]] std::string nearby_singularity(const Solver& solver, const Joints& joints);

}  // namespace armscope
