#pragma once

#include "kinematics/solver.hpp"

// The solver's iterative side: from what a method finds to exact, distinct and named branches.
namespace armscope {

/// Names the posture and the singularities of a configuration that was not found in closed form.
[[nodiscard]] Branch classify(const Solver& solver, const Joints& joints, bool may_be_singular = true);

/// Near a singularity rounding alone moves the joints visibly. If the arm is at the pose already, it stays.
void keep_current(const Solver& solver, const Pose& base_T_tool, const Joints& current, Branches& branches);

/// Turns the ideal arm's `branches` into the true arm's. `delicate`: the pose is near a singularity.
void move_onto_true_arm(const Solver& solver, const Pose& base_T_tool, const Joints& current, bool delicate,
                        Branches& branches);

void solve_by_elimination(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                          Branches& branches);
void solve_numerically(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                       Branches& branches);

}  // namespace armscope
