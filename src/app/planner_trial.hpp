#pragma once

#include <string>
#include <vector>

#include "planning/task.hpp"

namespace armscope::app {

/// One planner's attempt at a task, ready to be drawn, played and compared.
struct PlannerTrial {
  Planner planner = Planner::joint_space;
  std::vector<Joints> path;    ///< The start, and after each command; after a failure, as far as it got.
  std::vector<Vector3> trail;  ///< Of the tool point.
  Vector3 highest_joint = Vector3::Zero();  ///< Anywhere on the way, for the camera.
  std::vector<double> sampled_commands;
  std::vector<double> sampled_clearances;
  double error = 0;
  double clearance = unlimited;  ///< The least.
  double seconds = 0;
  std::string reason;  ///< Why it failed; empty if it did not.

  [[nodiscard]] std::size_t commands() const { return path.size() - 1; }
  /// After a number of commands that need not be whole.
  [[nodiscard]] Joints joints_after(double commands) const;
};

/// Plans the task with `planner`, whichever the task itself names. `cell` holds its obstacles.
[[nodiscard]] PlannerTrial try_planner(const Solver& solver, const Workcell& cell, Task task, Planner planner,
                                       const Progress& progress);

}  // namespace armscope::app
