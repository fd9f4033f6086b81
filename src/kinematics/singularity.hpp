#pragma once

#include "kinematics/solver.hpp"

namespace armscope {

/// The singularities that a configuration is on. One that has none of the three names is `other`.
[[nodiscard]] Singularities singularities(const Solver& solver, const Joints& joints);

/// A unit direction of joint motion, and how fast it moves the tool, with lengths as shares of half the
/// reach.
struct JointDirection {
  Joints direction;
  double effect = 0;
};

/// The joint motion that moves the tool least: with seven joints, or at a singularity, not at all.
[[nodiscard]] JointDirection idlest_direction(const Robot& robot, const Joints& joints);

/// Whether the tool has lost a direction of motion that it has elsewhere.
[[nodiscard]] bool loses_rank(const Robot& robot, const Joints& joints);

}  // namespace armscope
