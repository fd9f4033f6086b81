#pragma once

#include "motion/follow.hpp"

namespace armscope {

/// Traces a path in joint space by prediction and correction, joint limits ignored. Each step is kept only if
/// the cubic across it stays on the path, so the joints can neither jump nor slip onto another branch.
/// The result ends before s = 1 where the arm cannot go on.
[[nodiscard]] Trajectory track(const Robot& robot, const Path& path, const Joints& start,
                               const FollowOptions& options);

/// Newton's method from `seed`, which should be near. The result may still be off `target`.
[[nodiscard]] Joints settle(const Robot& robot, const Pose& target, Hold hold, Joints seed, double damping,
                            const Joints& mobility = {});

}  // namespace armscope
