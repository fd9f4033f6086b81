#include "ui/modes/obstacles/planner_comparison.hpp"

#include <algorithm>

#include "ui/obstacle_layer.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/table.hpp"

namespace armscope::ui {
namespace {

constexpr double commands_played_per_second = 20;
constexpr std::array compared_planners{Planner::joint_space, Planner::paper};

std::string planner_title(Planner planner) {
  return planner == Planner::paper ? "Paper's" : "Joint space";
}

Colour planner_colour(Planner planner) {
  return theme().series(static_cast<int>(planner));
}

std::vector<app::Cell> trial_row(Planner planner, const app::PlannerTrial* trial) {
  std::vector<app::Cell> row{planner_title(planner), "–", "–", "–", "–"};
  if (!trial) return row;
  row[4] = {trial->seconds, 2};
  if (!trial->reason.empty()) {
    row[1] = trial->reason.find("stuck") == std::string::npos ? "no plan" : "stuck";
    return row;
  }
  row[1] = {static_cast<double>(trial->commands()), 0};
  row[2] = {millimetres(trial->error), 3};
  if (std::isfinite(trial->clearance)) row[3] = {millimetres(trial->clearance), 2};
  return row;
}

}  // namespace

const app::PlannerTrial* PlannerComparison::trial_of(Planner planner) const {
  const auto found = std::ranges::find(trials_, planner, &app::PlannerTrial::planner);
  return found == trials_.end() ? nullptr : &*found;
}

bool PlannerComparison::wants_to_start() const {
  const bool current = started_ && revisions_ == std::pair(state_.arm_revision(), state_.task_revision());
  return automatic && !current && !state_.task().moves.empty();
}

void PlannerComparison::clear() {
  started_ = false;
  job_.abandon();
  show({});
  revisions_ = {state_.arm_revision(), state_.task_revision()};
}

void PlannerComparison::start() {
  clear();
  started_ = true;
  job_.start_progressive([solver = state_.solver(), cell = host_.obstacles().cell(),
                          task = state_.shared_task()](const Progress& progress, const auto& publish) {
    // The paper's planner answers at once, so it goes first and takes no part of the bar.
    std::vector trials{app::try_planner(solver, cell, *task, Planner::paper, {{}, progress.stop})};
    publish(trials);
    trials.push_back(app::try_planner(solver, cell, *task, Planner::joint_space, progress));
    return trials;
  });
}

void PlannerComparison::show(std::vector<app::PlannerTrial> trials) {
  trials_ = std::move(trials);
  plot_ = {.title = "Clearance (mm)", .x_name = "command", .legend = false};
  for (const app::PlannerTrial& trial : trials_) {
    Plot::Series series{planner_title(trial.planner), trial.sampled_commands};
    for (const double clearance : trial.sampled_clearances) {
      series.y.push_back(std::isfinite(clearance) ? millimetres(clearance) : std::nan(""));
    }
    series.style = trial.planner == Planner::paper ? Plot::Style::dashed : Plot::Style::line;
    plot_.series.push_back(std::move(series));
  }
  choose(state_.task().options.planner);
}

void PlannerComparison::choose(Planner planner) {
  chosen_ = planner;
  const app::PlannerTrial* trial = trial_of(planner);
  playback_.duration = trial ? static_cast<double>(trial->commands()) / commands_played_per_second : 0;
  playback_.time = shown_time_ = 0;
  playback_.playing = false;
}

void PlannerComparison::update(double seconds) {
  if (revisions_ != std::pair(state_.arm_revision(), state_.task_revision())) clear();
  if (wants_to_start() && !dragging_) start();
  if (auto trials = job_.take()) {
    show(std::move(*trials));
    state_.camera.stale = true;
  }
  if (playback_.advance(seconds)) host_.keep_drawing();
  const app::PlannerTrial* trial = trial_of(chosen_);
  if (!trial || playback_.time == shown_time_) return;
  shown_time_ = playback_.time;
  state_.set_joints(trial->joints_after(playback_.time * commands_played_per_second));
}

void PlannerComparison::results_table() {
  app::Table table{{"Planner", "Commands", "Error (mm)", "Clearance (mm)", "Time (s)"}};
  TableLook look{.clickable = true, .selected_row = static_cast<int>(chosen_)};
  for (const Planner planner : compared_planners) {
    const app::PlannerTrial* trial = trial_of(planner);
    table.rows.push_back(trial_row(planner, trial));
    look.swatches.push_back(planner_colour(planner));
    if (trial && !trial->reason.empty()) look.tones[{static_cast<int>(planner), 1}] = Tone::bad;
  }
  const TablePointer pointer = show_table("planners", table, look);
  if (!pointer.clicked || pointer.row < 0) return;
  choose(compared_planners.at(pointer.row));
  if (playback_.duration > 0) playback_.play();
}

void PlannerComparison::panel() {
  ImGui::BeginChild("results", {std::min(ImGui::GetContentRegionAvail().x * 0.62F, em(38)), 0});
  if (job_.running()) {
    progress_bar(job_, "Planning");
  } else {
    const bool empty = state_.task().moves.empty();
    if (button("Plan with both",
               {.primary = !has_results(), .why_not = empty ? "Add a point to reach first." : ""}))
      start();
    ImGui::SameLine();
    checkbox("after each change", automatic);
    ImGui::SameLine(0, em(1.5F));
    text(empty           ? "Add a point to reach, under Points."
         : has_results() ? "Click a row to play it."
                         : "",
         Tone::muted);
  }
  results_table();
  if (has_results()) playback_bar(playback_);
  for (const app::PlannerTrial& trial : trials_) {
    if (trial.reason.empty()) continue;
    // A reason that both share is the task's, and is given once.
    const bool shared = trials_.size() > 1 && trials_.front().reason == trials_.back().reason;
    paragraph(trial.reason, Tone::bad);
    if (shared) break;
  }
  ImGui::EndChild();
  ImGui::SameLine(0, em(1));

  if (!has_results()) {
    ImGui::BeginChild("about");
    paragraph("Joint space: a random search among all the arm's postures, then shortened.", Tone::muted);
    paragraph("Paper's: straight for the point, stepping away from the obstacles' bounding boxes.",
              Tone::muted);
    ImGui::EndChild();
    return;
  }
  // The theme is known only inside a frame, and may change.
  for (std::size_t i = 0; i < trials_.size(); ++i)
    plot_.series[i].colour = planner_colour(trials_[i].planner);
  plot_.cursor = playback_.time * commands_played_per_second;
  if (const std::optional<double> command = show_plot("clearance", plot_)) {
    playback_.time = std::clamp(*command / commands_played_per_second, 0.0, playback_.duration);
    playback_.playing = false;
    host_.keep_drawing();
  }
}

void PlannerComparison::draw(View& view) {
  dragging_ = ImGui::IsAnyMouseDown();
  for (const app::PlannerTrial& trial : trials_) {
    const Colour colour = planner_colour(trial.planner);
    view.polyline(trial.trail, {.colour = colour,
                                .width = trial.planner == chosen_ ? 3.0F : 2.0F,
                                .dashed = trial.planner == Planner::paper});
    view.keep_in_view(trial.highest_joint);
    if (trial.reason.empty() || trial.commands() == 0) continue;
    view.dot(trial.trail.back(), colour);
    view.label(trial.trail.back(),
               trial.planner == Planner::paper ? "the paper's planner stops here" : "the plan stops here",
               colour);
  }
}

}  // namespace armscope::ui
