#pragma once

#include "kinematics/forward.hpp"

namespace armscope {

struct Linearisation {
  Pose base_T_tool;
  Jacobian jacobian;  ///< In the base frame.
};

/// The pose and the Jacobian in one pass along the chain, for iterative solvers.
[[nodiscard]] Linearisation linearise(const Robot& robot, const Joints& joints);

}  // namespace armscope
