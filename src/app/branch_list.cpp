#include "app/branch_list.hpp"

#include <algorithm>

#include "analysis/round_trip.hpp"

namespace armscope::app {

Posture posture_numbered(int index) {
  return {.back = (index & 4) != 0, .elbow_down = (index & 2) != 0, .wrist_flipped = (index & 1) != 0};
}

bool BranchList::update(const State& state, const Pose& target, bool position_only,
                        const CollisionCheck& collision) {
  const Joints& near = state.destination();
  Question question{state.arm_revision(),       state.task_revision(), target.matrix(),
                    {near.begin(), near.end()}, position_only,         state.selection.rule,
                    state.selection.locked};
  // Moving to one of the rows changes nothing about them; a numerical search would shuffle them.
  if (question.near != answered_.near && row_of(state.robot(), near)) answered_.near = question.near;
  if (question == answered_) return false;
  if (question.arm_revision != answered_.arm_revision) tracker_ = {};
  answered_ = std::move(question);

  const Solutions solutions =
      position_only ? inverse_position(state.solver(), target.translation(), near, state.selection)
                    : inverse(state.solver(), target, near, state.selection);
  const std::vector<int> slots = tracker_.assign(state.solver(), solutions.all);
  rows_.clear();
  for (std::size_t i = 0; i < solutions.all.size(); ++i) {
    const Solution& solution = solutions.all[i];
    rows_.push_back({solution, slots[i],
                     solution.violation ? explain(state.robot(), *solution.violation)
                                        : collision(solution.joints).value_or("")});
  }
  std::ranges::sort(rows_, {}, &BranchRow::slot);
  choose(state, solutions);
  return true;
}

void BranchList::choose(const State& state, const Solutions& solutions) {
  std::vector<Solution> usable;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (!rows_[i].fault.empty()) continue;
    usable.push_back(rows_[i].solution);
    places.push_back(i);
  }
  const std::optional<std::size_t> best = select(usable, state.destination(), state.selection);
  selected_ = best ? std::optional(places[*best]) : std::nullopt;
  reason_ = best ? "" : solutions.reason;
  if (best || !solutions.selected) return;
  const BranchRow& blocked = rows_[*row_of(state.robot(), solutions.all[*solutions.selected].joints)];
  reason_ = (usable.empty() ? "every branch within the limits collides: " : "the locked branch collides: ") +
            blocked.fault;
}

std::optional<std::size_t> BranchList::row_of(const Robot& robot, const Joints& joints) const {
  std::optional<std::size_t> found;
  double least = recovery_tolerance;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (rows_[i].solution.joints.size() != joints.size()) break;  // They are still those of another arm.
    const double distance = distance_modulo_turns(robot, rows_[i].solution.joints, joints);
    if (distance < least) std::tie(found, least) = std::pair{i, distance};
  }
  return found;
}

}  // namespace armscope::app
