#pragma once

#include <span>

#include "planning/search/search.hpp"

// The stages of planning a move, in the order in which planner.cpp uses them.
namespace armscope {

/// Adds a stop with about `wanted` places to `search.stops`, or says why the point cannot be reached.
[[nodiscard]] std::string add_stop(RouteSearch& search, const PointMove& point, std::size_t wanted);

/// Up to `count` routes from the start through one place of each stop, with no regard for what lies between.
/// They differ in order or in posture, and the shortest comes first.
[[nodiscard]] std::vector<Route> promising_tours(RouteSearch& search, VisitOrder order, std::size_t count);

/// A clear route from `from` to any of `goals`, by OMPL's RRT-Connect, in at most `iterations` of it.
[[nodiscard]] std::optional<Route> connect(RouteSearch& search, const Steps& from,
                                           std::span<const Steps> goals, int iterations);

/// Shortens a clear route by simulated annealing, for `effort` units of `search.work`. Corners are cut,
/// moved and dropped, and stops slide among the postures that reach their points.
void shorten(RouteSearch& search, Route& route, std::int64_t effort);

/// Whether a stop may only move to where the commands on both sides of it are clear.
enum class Between { ignored, checked };

/// Moves each stop, within its tolerance, to where it takes the fewest commands.
void save_commands(RouteSearch& search, Route& route, Between between);

/// Moves each stop as near to its point as the same number of commands allows.
void land_nearest(RouteSearch& search, Route& route);

struct PaperRoute {
  Route route;         ///< As far as it got.
  std::string reason;  ///< Why it is stuck.
};

/// The contest paper's planner, through every stop.
[[nodiscard]] PaperRoute plan_like_the_paper(RouteSearch& search, VisitOrder order);

}  // namespace armscope
