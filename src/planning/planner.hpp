#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "kinematics/solver.hpp"
#include "motion/controller.hpp"
#include "planning/clearance.hpp"
#include "support/progress.hpp"

// Controller commands that take the tool to points without touching anything.
namespace armscope {

struct PointMove {
  Vector3 position = Vector3::Zero();
  std::optional<Rotation> orientation;  ///< Left empty, it is free.
};

enum class VisitOrder { best, given };

struct VisitMove {
  std::vector<PointMove> points;
  VisitOrder order = VisitOrder::best;
};

inline constexpr std::size_t max_visit_points = 200;

enum class Planner {
  joint_space,  ///< OMPL's RRT-Connect towards every goal posture, then shortened.
  paper,        ///< Straight for the goal, stepping away from grown bounding boxes.
};

/// How the posture at a point is found when its orientation is free. One that has an orientation always
/// takes the best of that pose's branches.
enum class PointMethod {
  reverse_search,  ///< Over the sphere of wrist positions round the point.
  best_branch,     ///< The best branch at the orientation that the move starts with.
};

struct PlannerOptions {
  Planner planner = Planner::joint_space;
  PointMethod method = PointMethod::reverse_search;
  std::uint64_t seed = 1;  ///< The same seed gives the same commands, unless the time limit cuts in.
  double time_limit = 10;  ///< In seconds, for one move.
};

/// What every move of a task is planned with.
struct PlanningContext {
  const Solver& solver;
  const Lattice& lattice;
  const Workcell& cell;
  double tolerance = 0;
  PlannerOptions options;
  Progress progress;
};

/// The tool's arrival at one point.
struct Arrival {
  std::size_t point = 0;      ///< Its index in the move.
  std::size_t commands = 0;   ///< How many of the move's commands have run by then.
  double error = 0;           ///< Of the tool point, on the lattice.
  double ideal_error = 0;     ///< Of the posture that the lattice was searched round.
  double rotation_error = 0;  ///< 0 where the orientation is free.
};

struct MovePlan {
  Commands commands;              ///< Proved clear. After a failure: how far the planner got, for display.
  std::vector<Arrival> arrivals;  ///< In the order visited.
  int lower_bound = 0;            ///< The commands that the same postures need with nothing in the way.
  std::string reason;             ///< Why there is no plan; empty if there is one.

  [[nodiscard]] bool ok() const { return reason.empty(); }
};

/// In this order: within the tolerance, the fewest commands, nearest the points, smoothest. An orientation
/// is met within two steps of the controller, or five where the position needs it.
/// Throws std::invalid_argument for no points or too many, or a tolerance or time limit that is not positive.
[[nodiscard]] MovePlan plan_move(const PlanningContext& context, const Steps& start, const VisitMove& move);
[[nodiscard]] MovePlan plan_move(const PlanningContext& context, const Steps& start, const PointMove& move);

/// To a given place: straight in joint space if that is clear, otherwise round the obstacles.
[[nodiscard]] MovePlan plan_move(const PlanningContext& context, const Steps& start, const Steps& goal);

/// `Workcell::check` of the configurations before and after each command.
[[nodiscard]] MotionClearance check_commands(const Workcell& cell, const Lattice& lattice, const Steps& start,
                                             const Commands& commands);

}  // namespace armscope
