#pragma once

#include "app/job.hpp"
#include "app/playback.hpp"
#include "app/state.hpp"
#include "planning/task_compare.hpp"
#include "planning/task_paths.hpp"

namespace armscope::app {

/// A stretch of a task's path, or of the tool's way, for drawing.
struct Trace {
  std::size_t move = 0;
  bool working = false;
  std::vector<Vector3> points;
  double first_command = 0;  ///< Of the tool's way: where it begins, and how many commands it takes.
  double commands = 0;
};

/// All that is worked out from one task on one arm.
struct PlannedTask {
  std::shared_ptr<const Task> task;
  Solver solver;
  std::vector<TaskGeometry::Target> targets;
  std::vector<Trace> paths;
  std::optional<TaskPlan> plan;  ///< Empty while it is being made.
  std::vector<Joints> configurations;
  std::vector<Trace> trail;
};

enum class NewMove { joint, point, line, arc, curve, visit, engrave };

/// Program mode: it plans the open task whenever that changes, and plays the commands.
class Program {
 public:
  static constexpr double commands_per_second = 20;

  explicit Program(State& state) : state_(state) {}

  /// A built-in task or a file, with its arm. If this throws, nothing has changed.
  void open(const std::string& name_or_path);
  void start_anew();  ///< An empty task that starts where the arm is.
  void save(const std::filesystem::path& path);
  void export_commands(const std::filesystem::path& path) const;
  void export_timed(const std::filesystem::path& path, double rate) const;

  void update(double seconds);
  void plan_again() { planned_revisions_ = {-1, -1}; }
  void compare();  ///< Starts planning with each step and each point-to-point method.

  /// Null for a task without moves, or with a `fault`.
  [[nodiscard]] const std::shared_ptr<const PlannedTask>& planned() const { return planned_; }
  [[nodiscard]] const TaskPlan* plan() const {
    return planned_ && planned_->plan ? &*planned_->plan : nullptr;
  }
  [[nodiscard]] const std::string& fault() const {
    return fault_;
  }  ///< Why the task cannot be planned at all.
  [[nodiscard]] std::string why_no_export() const;
  [[nodiscard]] const std::vector<PlanVariant>& comparisons() const { return comparisons_; }
  [[nodiscard]] Worker& planning() { return planning_; }
  [[nodiscard]] Worker& comparing() { return comparing_; }
  [[nodiscard]] bool busy() const { return planning_.running() || comparing_.running(); }

  /// How many commands have run: 2.5 is halfway through the third.
  [[nodiscard]] double position() const { return playback.time * commands_per_second; }
  void go_to(double commands);  ///< It waits for a plan that is still being made.
  void step(int commands);
  [[nodiscard]] bool is_seeking() const { return awaited_position_ && plan() != nullptr; }

  /// Each edits the open task. A new move goes after the selected one, made from the arm's pose.
  void add_move(NewMove kind);
  void add_points(const std::filesystem::path& table);
  void remove_selected();
  void shift_selected(int places);
  void replace_selected(Move move);

  Playback playback;
  std::optional<std::size_t> selected;

 private:
  void start_planning();
  void take_results();
  [[nodiscard]] std::size_t place_of_new_move() const;
  void insert(Move move);

  State& state_;
  Job<PlannedTask> planning_;
  Job<std::vector<PlanVariant>> comparing_;
  std::pair<int, int> planned_revisions_{-1, -1};
  std::shared_ptr<const PlannedTask> planned_;
  std::vector<PlanVariant> comparisons_;
  std::string fault_;
  double shown_time_ = 0;  ///< The arm is moved only when the time is, so that other things may move it too.
  std::optional<double> awaited_position_;
};

}  // namespace armscope::app
