#pragma once

#include "motion/follow.hpp"

namespace armscope {

/// Ways to start on a path, nearest to `near` first: its branches, and where the path leaves the orientation
/// open, a spread of orientations on each.
struct PathStart {
  Joints joints;
  std::string label;  ///< Shared by the starts on one branch.
  Posture posture;
};
[[nodiscard]] std::vector<PathStart> path_starts(const Solver& solver, const Path& path, const Joints& near);

/// Follows the course from `start`, with each joint shifted by the whole turns that keep it within its limits
/// all the way, and then nearest to `near`.
[[nodiscard]] Following follow_branch(const Solver& solver, std::span<const Path> course,
                                      const PathStart& start, const Joints& near,
                                      const FollowOptions& options = {});

}  // namespace armscope
