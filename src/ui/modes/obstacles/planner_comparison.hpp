#pragma once

#include "app/job.hpp"
#include "app/planner_trial.hpp"
#include "ui/mode.hpp"
#include "ui/widgets/plot.hpp"

namespace armscope::ui {

/// Both planners on the open task: the worker, the table, the plot, the trails and the playback.
class PlannerComparison {
 public:
  explicit PlannerComparison(Host& host) : host_(host), state_(host.state()) {}

  void update(double seconds);
  void panel();
  void draw(View& view);

  [[nodiscard]] bool busy() const { return job_.running() || wants_to_start(); }
  [[nodiscard]] app::Playback& playback() { return playback_; }

  bool automatic = true;  ///< Plans again after each change to the task.

 private:
  [[nodiscard]] bool wants_to_start() const;
  [[nodiscard]] bool has_results() const { return !trials_.empty(); }
  void start();
  void clear();
  void show(std::vector<app::PlannerTrial> trials);
  void choose(Planner planner);
  void results_table();
  [[nodiscard]] const app::PlannerTrial* trial_of(Planner planner) const;

  Host& host_;
  app::State& state_;
  app::Job<std::vector<app::PlannerTrial>> job_;
  std::vector<app::PlannerTrial> trials_;
  std::pair<int, int> revisions_;  ///< Of the arm and the task that the trials are for.
  bool started_ = false;           ///< For those revisions.
  bool dragging_ = false;          ///< Planning waits for the end of a drag.
  Planner chosen_ = Planner::joint_space;
  app::Playback playback_;
  double shown_time_ = 0;  ///< The arm follows the playback only when that moves.
  Plot plot_;
};

}  // namespace armscope::ui
