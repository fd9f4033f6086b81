#include "io/plan_report.hpp"

#include "io/numbers.hpp"
#include "support/wording.hpp"

namespace armscope::io {
namespace {

SheetCell count_cell(std::size_t count) {
  return static_cast<double>(count);
}

double roughness_in_degrees(const TaskPlan& plan) {
  return roughness(plan.commands) * std::pow(degrees(plan.lattice.controller().step), 2);
}

}  // namespace

SheetRows summary_rows(const Robot& robot, const Task& task, const TaskPlan& plan) {
  SheetRows rows{{task.title.empty() ? "Task" : task.title},
                 {"arm", robot.name()},
                 {"commands", count_cell(plan.commands.size())},
                 {"lower bound for these postures", count_cell(plan.lower_bound())},
                 {"tolerance (mm)", saved_millimetres(task.tolerance)},
                 {"largest error (mm)", millimetres(plan.worst(&Leg::error))},
                 {"error from approximation (mm)", millimetres(plan.worst(&Leg::approximation_error))},
                 {"error from the lattice (mm)", millimetres(plan.worst(&Leg::lattice_error))},
                 {"largest orientation error (°)", degrees(plan.worst(&Leg::rotation_error))},
                 {"step (°)", saved_degrees(task.controller.step)},
                 {"largest increment allowed (°)", saved_degrees(task.controller.max_step)},
                 {"sum of squared increments (°²)", roughness_in_degrees(plan)},
                 {"duration when timed (s)", plan.timed.duration()}};
  if (plan.clearance.distance != unlimited)
    rows.push_back({"least clearance (mm)", millimetres(plan.clearance.distance)});
  return rows;
}

SheetRows leg_rows(const TaskPlan& plan) {
  SheetRows rows{{"move", "part", "commands", "lower bound", "error (mm)", "approximation (mm)",
                  "lattice (mm)", "orientation (°)"}};
  for (const Leg& leg : plan.legs) {
    rows.push_back({count_cell(leg.move + 1), leg.name, count_cell(leg.count), count_cell(leg.lower_bound),
                    millimetres(leg.error), millimetres(leg.approximation_error),
                    millimetres(leg.lattice_error), degrees(leg.rotation_error)});
  }
  return rows;
}

SheetRows comparison_rows(const std::vector<PlanVariant>& variants) {
  SheetRows rows{{"planned with", "commands", "lower bound", "error (mm)", "approximation (mm)",
                  "lattice (mm)", "squared increments (°²)"}};
  for (const auto& [name, plan] : variants) {
    if (plan.ok()) {
      rows.push_back({name, count_cell(plan.commands.size()), count_cell(plan.lower_bound()),
                      millimetres(plan.worst(&Leg::error)),
                      millimetres(plan.worst(&Leg::approximation_error)),
                      millimetres(plan.worst(&Leg::lattice_error)), roughness_in_degrees(plan)});
    } else {
      rows.push_back({name, "none", "", "", "", "", "", plan.reason});
    }
  }
  return rows;
}

std::string report_text(const SheetCell& cell) {
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : number_text(std::round(std::get<double>(cell) * 1e4) / 1e4, 4);
}

}  // namespace armscope::io
