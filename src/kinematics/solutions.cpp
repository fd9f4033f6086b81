#include "kinematics/solutions.hpp"

#include <algorithm>

#include "kinematics/closed_form/careful.hpp"
#include "kinematics/forward.hpp"
#include "kinematics/numerical.hpp"
#include "kinematics/refine.hpp"
#include "kinematics/solver_model.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

constexpr double equal_travel = 1e-9;

bool travels_less(const Joints& a, const Joints& b, SelectionRule rule) {
  const auto differ = [](double x, double y) { return std::abs(x - y) > equal_travel; };
  if (rule == SelectionRule::joint_by_joint) {
    for (int i = 0; i < a.size(); ++i) {
      if (differ(a[i], b[i])) return a[i] < b[i];
    }
    return false;
  }
  // Each of the two measures breaks the other's ties.
  const bool by_largest = rule == SelectionRule::least_total_travel ? !differ(a.sum(), b.sum())
                                                                    : differ(a.maxCoeff(), b.maxCoeff());
  return by_largest ? a.maxCoeff() < b.maxCoeff() - equal_travel : a.sum() < b.sum() - equal_travel;
}

void name_solutions(const Solver& solver, std::vector<Solution>& all) {
  for (auto it = all.begin(); it != all.end(); ++it) {
    if (!solver.model().postures) {
      it->label = "solution " + std::to_string(it - all.begin() + 1);
      continue;
    }
    const auto earlier = std::ranges::count(all.begin(), it, it->posture, &Solution::posture);
    it->label = label(it->posture) + (earlier > 0 ? " (" + std::to_string(earlier + 1) + ")" : "");
  }
}

std::string out_of_reach_text(const Solver& solver, const Goal& goal, const Joints& current) {
  if (!goal.base_T_tool.matrix().allFinite()) return "the target holds a number that is not finite";
  const Solver::Model& model = solver.model();
  if (goal.kind == Goal::Kind::pose && model.fit && model.fit->deviation < 1e-9) {
    Branches none;
    const double shortfall = solve_carefully(*model.fit, goal.base_T_tool, current, none).shortfall;
    if (std::isfinite(shortfall)) return "out of reach by " + length_text(shortfall, 3);
  }
  PoseError miss = closest_approach(model.robot, goal, current).error;
  if (miss.position < 1e-5 * miss.rotation) miss.position = 0;
  // What is left of the orientation's error is only the price that the search paid for a nearer position.
  const bool orientation_met = miss.rotation < 1e-3 * miss.position / model.robot.reach() + 1e-9;
  return "out of reach by " + length_text(miss.position, 3) +
         (orientation_met ? "" : " and " + angle_text(miss.rotation, 3));
}

std::string none_allowed_text(const Robot& robot, const std::vector<Solution>& all,
                              const Selection& selection) {
  if (selection.rule == SelectionRule::locked) {
    const auto locked = std::ranges::find(all, selection.locked, &Solution::posture);
    const std::string name = "the locked branch (" + label(selection.locked) + ")";
    if (locked == all.end()) return name + " does not reach this pose";
    return name + " is outside the limits: " + explain(robot, *locked->violation);
  }
  const auto excess = [](const Solution& s) { return std::abs(s.violation->value - s.violation->limit); };
  const Solution& nearest = *std::ranges::min_element(all, {}, excess);
  return "every branch is outside the limits; in the nearest, " + explain(robot, *nearest.violation);
}

Solutions judge(const Solver& solver, const Branches& branches, const Goal& goal, const Joints& current,
                const Selection& selection) {
  const Robot& robot = solver.robot();
  Solutions result;
  result.all.reserve(branches.size());
  for (const Branch& branch : branches) {
    const Joints joints = turn_into_limits(robot, branch.joints, current);
    result.all.push_back({.joints = joints,
                          .posture = branch.posture,
                          .singular = branch.singular,
                          .violation = limit_violation(robot, joints),
                          .error = goal_error(goal, forward(robot, joints))});
  }
  name_solutions(solver, result.all);
  result.selected = select(result.all, current, selection);
  if (result.all.empty()) {
    result.reason = out_of_reach_text(solver, goal, current);
  } else if (!result.selected) {
    result.reason = none_allowed_text(robot, result.all, selection);
  }
  return result;
}

/// Where branches have merged, the merged one stands for either.
bool satisfies_lock(const Solution& solution, const Posture& locked) {
  return (solution.singular.shoulder || solution.posture.back == locked.back) &&
         (solution.singular.elbow || solution.posture.elbow_down == locked.elbow_down) &&
         (solution.singular.wrist || solution.posture.wrist_flipped == locked.wrist_flipped);
}

}  // namespace

std::optional<std::size_t> select(const std::vector<Solution>& candidates, const Joints& current,
                                  const Selection& selection) {
  const auto travel = [&](std::size_t i) { return Joints((candidates[i].joints - current).cwiseAbs()); };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (!candidates[i].within_limits()) continue;
    if (selection.rule == SelectionRule::locked && !satisfies_lock(candidates[i], selection.locked)) continue;
    if (!best || travels_less(travel(i), travel(*best), selection.rule)) best = i;
  }
  return best;
}

Solutions assess(const Solver& solver, const Branches& branches, const Pose& base_T_tool,
                 const Joints& current, const Selection& selection) {
  return judge(solver, branches, {base_T_tool}, current, selection);
}

Solutions inverse(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                  const Selection& selection) {
  return assess(solver, solver.solve(base_T_tool, current), base_T_tool, current, selection);
}

Solutions inverse_position(const Solver& solver, const Vector3& position, const Joints& current,
                           const Selection& selection) {
  const Goal goal{make_pose(position), Goal::Kind::position};
  const bool endless = solver.robot().joint_count() > 3;
  Branches branches;
  for (const Joints& joints : search(solver.robot(), goal, current)) {
    // Where the solutions are endless, the nearest of each way to hold the shoulder and elbow stands for
    // them.
    const Branch branch = classify(solver, joints);
    const auto stands_for_it = [&](const Branch& other) {
      const bool locked_wrist = selection.rule == SelectionRule::locked;
      return locked_wrist ? other.posture == branch.posture
                          : other.posture.index() / 2 == branch.posture.index() / 2;
    };
    if (!endless || std::ranges::none_of(branches, stands_for_it)) branches.push_back(branch);
  }
  return judge(solver, branches, goal, current, selection);
}

}  // namespace armscope
