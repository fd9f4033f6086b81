#include "app/planner_trial.hpp"

#include <algorithm>
#include <chrono>

#include "kinematics/forward.hpp"
#include "planning/task_plan.hpp"

namespace armscope::app {
namespace {

constexpr std::size_t most_clearance_samples = 400;
constexpr std::size_t most_trail_points = 5000;

}  // namespace

Joints PlannerTrial::joints_after(double commands) const {
  const double place = std::clamp(commands, 0.0, static_cast<double>(path.size() - 1));
  const auto before = static_cast<std::size_t>(place);
  const Joints& after = path[std::min(before + 1, path.size() - 1)];
  return path[before] + (place - static_cast<double>(before)) * (after - path[before]);
}

PlannerTrial try_planner(const Solver& solver, const Workcell& cell, Task task, Planner planner,
                         const Progress& progress) {
  task.options.planner = planner;
  const auto began = std::chrono::steady_clock::now();
  const TaskPlan plan = plan_task(solver, task, progress);
  PlannerTrial trial{
      .planner = planner,
      .path = plan.configurations(),
      .error = plan.worst(&Leg::error),
      .clearance = plan.clearance.distance,
      .seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(),
      .reason = plan.reason};

  const std::size_t count = trial.commands();
  const std::size_t trail_points = std::min(3 * count, most_trail_points);
  for (std::size_t i = 0; i <= trail_points; ++i) {
    const double after =
        static_cast<double>(i * count) / static_cast<double>(std::max<std::size_t>(trail_points, 1));
    trial.trail.emplace_back(forward(solver.robot(), trial.joints_after(after)).translation());
  }
  for (std::size_t i = 0; i <= count && !progress.cancelled(); i += 1 + count / most_clearance_samples) {
    for (const Pose& link : link_poses(solver.robot(), trial.path[i])) {
      if (link.translation().z() > trial.highest_joint.z()) trial.highest_joint = link.translation();
    }
    trial.sampled_commands.push_back(static_cast<double>(i));
    trial.sampled_clearances.push_back(cell.clearance(trial.path[i]).distance);
  }
  return trial;
}

}  // namespace armscope::app
