#pragma once

#include "motion/follow.hpp"
#include "motion/timing.hpp"
#include "planning/task.hpp"

namespace armscope {

/// A run of commands with one purpose: the way to a point, or one piece of a path.
struct Leg {
  std::size_t move = 0;
  std::string name;  ///< Such as "point 3", "approach", "line" or "stroke 2".
  std::size_t first = 0;
  std::size_t count = 0;
  int lower_bound = 0;
  double error = 0;                ///< At the point, or the worst along the path.
  double approximation_error = 0;  ///< What it would be without rounding to steps.
  double lattice_error = 0;        ///< What rounding leaves at the ends of commands.
  double rotation_error = 0;
  bool on_path = false;
  bool working = false;  ///< On a path, and not a lifted engraving tool: it leaves a mark.
};

/// Where along a course of paths one branch can be used. Places are shares of the course's length.
struct BranchUse {
  struct Span {
    double from = 0;
    double to = 0;
    std::optional<PathFailure::Cause> trouble;
    std::string reason;
  };
  std::string label;
  Posture posture;
  std::vector<Span> spans;  ///< They cover 0 to 1.
  bool chosen = false;
};

/// Paths that follow on from each other, and so share one branch.
struct CourseTimeline {
  std::size_t first_move = 0;
  std::size_t last_move = 0;
  std::vector<BranchUse> branches;
  std::size_t first_command = 0;
  std::vector<double> command_ends;  ///< The share of the length at which each command on the course ends.
};

struct TaskPlan {
  Lattice lattice;
  Commands commands;  ///< After a failure: as far as the plan got, for display only.
  /// For each command, the worst distance from the path during it or the distance from the point that it
  /// reaches; NaN where it has neither.
  std::vector<double> errors;
  std::vector<Leg> legs;
  std::vector<CourseTimeline> timelines;
  TimedMotion timed;               ///< The same moves in time, not rounded to steps.
  std::vector<double> durations;   ///< Of each move, with the approach to it.
  Clearance clearance;             ///< The least.
  std::vector<std::string> notes;  ///< What the user should know about a plan that works.
  std::string reason;              ///< Why there is no plan; empty if there is one.
  std::optional<Vector3> failure_point;

  [[nodiscard]] bool ok() const { return reason.empty(); }
  [[nodiscard]] double worst(double Leg::*error) const;  ///< Such as `worst(&Leg::error)`.
  [[nodiscard]] int lower_bound() const;
  [[nodiscard]] std::vector<Joints> configurations() const;  ///< The start, and after each command.
};

/// Every command of a plan that is `ok` has been checked against the controller, the joint limits, the
/// tolerance and the scene. Throws std::invalid_argument for a task that makes no sense, naming the move.
[[nodiscard]] TaskPlan plan_task(const Solver& solver, const Task& task, const Progress& progress = {});

/// The start, and the configuration after each command.
[[nodiscard]] std::vector<Joints> configurations_after(const Lattice& lattice, Steps place,
                                                       const Commands& commands);

/// The cell for work on a surface: the very tip of the tool may touch.
[[nodiscard]] Workcell cell_for_surface_work(const Workcell& cell, double tolerance);

}  // namespace armscope
