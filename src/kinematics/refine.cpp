#include "kinematics/refine.hpp"

#include <algorithm>

#include "kinematics/closed_form/careful.hpp"
#include "kinematics/forward.hpp"
#include "kinematics/numerical.hpp"
#include "kinematics/singularity.hpp"
#include "kinematics/solver_model.hpp"
#include "robot/joints.hpp"

namespace armscope {
namespace {

void list_found(const Solver& solver, general::Found& found, const Joints& current, Branches& branches) {
  bool any_singular = false;
  for (std::size_t i = 0; i < found.branches().size(); ++i) any_singular |= found.may_be_singular(i);
  if (any_singular) found.settle_free_joints(current);
  branches.resize(0);
  for (std::size_t i = 0; i < found.branches().size(); ++i) {
    branches.push_back(classify(solver, found.branches()[i].joints, found.may_be_singular(i)));
  }
  if (any_singular || branches.empty()) keep_current(solver, found.target(), current, branches);
  std::ranges::sort(branches, {}, [](const Branch& b) {
    return std::tuple{b.posture.index(), b.joints[0], b.joints[3]};
  });
}

/// Moves a branch of the ideal arm onto the true one, leaving a free joint where it is if it can.
bool polish_branch(const Robot& robot, const Pose& base_T_tool, Branch& branch) {
  Descent descent;
  if (branch.singular.wrist || branch.singular.shoulder) {
    const int free = branch.singular.wrist ? 3 : 0;
    descent = descend(robot, {base_T_tool}, branch.joints, {.within_limits = false, .locked_joint = free});
  }
  if (!descent.reached) descent = polish(robot, base_T_tool, branch.joints);
  branch.joints = descent.joints;
  return descent.reached;
}

/// Where a joint of the ideal arm is all but free, the true arm's solutions lie anywhere round its turn.
void try_round_free_joints(const closed_form::Fit& fit, const Robot& robot, general::Found& found) {
  constexpr int tries = 16;
  closed_form::Fit loose = fit;
  loose.slack = {std::min(fit.slack.length, 0.01 * robot.reach()), std::min(fit.slack.angle, 0.02)};
  for (int i = 0; i < tries; ++i) {
    Branches seeds;
    if (!solve_carefully(loose, found.target(), Joints::Constant(6, full_turn * i / tries), seeds).any_free)
      return;
    for (const Branch& seed : seeds) {
      if (!seed.singular.any()) continue;
      const Descent descent = polish(robot, found.target(), seed.joints);
      if (descent.reached) found.add(descent.joints);
    }
  }
}

}  // namespace

Branch classify(const Solver& solver, const Joints& joints, bool may_be_singular) {
  const std::optional<Landmarks> marks = landmarks(solver, joints);
  return {joints, marks ? marks->posture : Posture{},
          may_be_singular ? singularities(solver, joints) : Singularities{}};
}

void keep_current(const Solver& solver, const Pose& base_T_tool, const Joints& current, Branches& branches) {
  const Robot& robot = solver.robot();
  const PoseError error = pose_error(forward(robot, current), base_T_tool);
  if (!(error.position < 4e-12 && error.rotation < 1e-11)) return;

  const auto distance = [&](const Branch& branch) {
    return distance_modulo_turns(robot, branch.joints, current);
  };
  Branch* nearest = std::ranges::min_element(branches, {}, distance);
  if (nearest != branches.end() &&
      (distance(*nearest) < 0.02 || nearest->singular.any() || branches.full())) {
    nearest->joints = current;
    nearest->singular = singularities(solver, current);
  } else {
    branches.push_back(classify(solver, current));
  }
}

void move_onto_true_arm(const Solver& solver, const Pose& base_T_tool, const Joints& current, bool delicate,
                        Branches& branches) {
  const Solver::Model& model = solver.model();
  general::Found found(model.robot, base_T_tool);
  for (Branch& branch : branches) {
    if (polish_branch(model.robot, base_T_tool, branch)) found.add(branch.joints);
  }
  // Near a singularity the true arm may have branches that the ideal one lacks, unless the two arms are
  // closer than a solution's own tolerance.
  const bool same_branches = !delicate || model.fit->deviation < 1e-9;
  if (same_branches && found.branches().size() == branches.size()) {
    if (delicate) keep_current(solver, base_T_tool, current, branches);
    return;
  }
  try_round_free_joints(*model.fit, model.robot, found);
  model.general_solver().solve(found);
  list_found(solver, found, current, branches);
}

void solve_by_elimination(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                          Branches& branches) {
  general::Found found(solver.robot(), base_T_tool);
  solver.model().general_solver().solve(found);
  list_found(solver, found, current, branches);
}

void solve_numerically(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                       Branches& branches) {
  branches.resize(0);
  for (const Joints& joints : search(solver.robot(), {base_T_tool}, current)) {
    const Branch branch = classify(solver, joints);
    // With a spare joint every descent ends somewhere else: one for each posture stands for them all.
    const bool endless = joints.size() > 6 || branch.singular.any();
    const auto stands_for_it = [&](const Branch& other) {
      return other.posture == branch.posture && (joints.size() > 6 || other.singular.any());
    };
    if (!endless || std::ranges::none_of(branches, stands_for_it)) branches.push_back(branch);
  }
}

}  // namespace armscope
