#pragma once

#include "app/program.hpp"
#include "app/table.hpp"
#include "ui/widgets/plot.hpp"

namespace armscope::ui {

/// The bottom of Program mode: the error beside the branches, the commands, the report or the timing.
class PlanPanels {
 public:
  static inline const std::vector<std::string> page_names{"Branches", "Commands", "Report", "Timing",
                                                          "Compare"};

  explicit PlanPanels(app::Program& program) : program_(program) {}
  void show();

  int page = 0;

 private:
  void rebuild(const TaskPlan& plan);
  void show_page(const TaskPlan& plan);
  void show_commands(const TaskPlan& plan);
  void show_comparisons();

  app::Program& program_;
  std::shared_ptr<const app::PlannedTask> built_for_;
  Plot errors_;
  Plot speeds_;
  app::Table legs_;
};

/// For each branch, where along the path it can be used and why it stops. It shows the course that the
/// playback is in, or else the one of the selected move; a click goes to that place.
void show_branch_timeline(app::Program& program, const TaskPlan& plan);

}  // namespace armscope::ui
