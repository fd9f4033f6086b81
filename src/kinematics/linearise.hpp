#pragma once

#include <array>
#include <span>

#include "kinematics/forward.hpp"

namespace armscope {

struct Linearisation {
  Pose base_T_tool;
  Jacobian jacobian;  ///< In the base frame.
};

/// The pose and the Jacobian in one pass along the chain, for iterative solvers.
[[nodiscard]] Linearisation linearise(const Robot& robot, const Joints& joints);

/// `joint_axes` in storage of the caller's, for the closed forms, which allocate nothing.
using AxisStorage = std::array<Axis, max_joints>;
std::span<const Axis> joint_axes(const Robot& robot, const Joints& joints, AxisStorage& storage);

}  // namespace armscope
