#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "planning/search/dice.hpp"
#include "planning/search/lattice_goal.hpp"

namespace armscope {

/// A corner of a route.
struct Waypoint {
  Steps place;
  int goal = -1;  ///< The goal that is reached here, if one is.
};

/// From the start on. Between two waypoints the fewest commands share the travel evenly, so a route stands
/// for exactly one list of commands, and what is checked while planning is that list.
using Route = std::vector<Waypoint>;

/// A point of the move, and what is known of the ways to reach it.
struct Stop {
  LatticeGoal goal;
  LatticeGoal aim;            ///< The same, moved off any surface by part of the tolerance.
  std::vector<Steps> places;  ///< Clear, within the tolerance, and spread over all branches.
  std::vector<int> idle;      ///< The joints that make no difference to the goal.
};

/// What the stages of planning one move share: the stops, the dice, the clock and the collision checks.
class RouteSearch {
 public:
  RouteSearch(const PlanningContext& planning, const Steps& from);

  const PlanningContext& context;
  const Lattice& lattice;
  const Robot& robot;
  const Steps start;
  std::vector<Stop> stops;
  Dice dice;
  std::int64_t work = 0;  ///< Effort is counted, not timed, so that a seed repeats on any machine.

  /// Cancelled, or at the time limit.
  [[nodiscard]] bool must_stop() const;
  [[nodiscard]] std::string why_stopped() const;
  [[nodiscard]] double share_of_time() const;
  /// Progress never goes back.
  void report(double share);

  /// Routes keep a margin: a tenth of the link radius, which shrinks to a hair as the tool nears the start or
  /// one of these places, where it may have to be close to something. Capsules are also made a little
  /// thicker, so that even there only the tip comes so close. Both are given up where they leave no way.
  void allow_close_at(const Vector3& tool_point) { close_points_.push_back(tool_point); }
  void allow_close_at(const Steps& place);
  void give_up_margin();

  [[nodiscard]] double distance_to_obstacles(const Vector3& point) const;
  [[nodiscard]] bool tip_is_free(const Steps& place) const;
  [[nodiscard]] bool is_free(const Joints& joints);
  [[nodiscard]] bool is_free(const Steps& place) { return is_free(lattice.joints(place)); }

  /// Proves the commands between two waypoints clear.
  [[nodiscard]] bool is_clear(const Steps& from, const Steps& to);

  [[nodiscard]] int commands(const Steps& from, const Steps& to) const {
    return lattice.fewest_commands(to - from);
  }
  [[nodiscard]] int commands(const Route& route) const;

  /// For each joint, how far the arm moves at most in one step of it.
  [[nodiscard]] const Joints& sway() const { return sway_; }
  /// An angle in steps.
  [[nodiscard]] double steps(double angle) const { return angle / lattice.controller().step; }
  /// A random offset, in steps, of up to `angle` in each joint that moves the arm; or the stop's tool point.
  [[nodiscard]] Joints jitter(double angle);
  [[nodiscard]] Joints jitter_at(const Stop& stop, double angle);

 private:
  [[nodiscard]] double margin_at(const Joints& joints) const;

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::shared_ptr<const Workcell::Model> thicker_;
  const Workcell::Model* checked_;  ///< `thicker_`, or the cell's own.
  std::vector<Vector3> close_points_;
  double reported_ = 0;
  double least_margin_ = 0;
  double widest_margin_ = 0;
  Joints sway_;
};

}  // namespace armscope
