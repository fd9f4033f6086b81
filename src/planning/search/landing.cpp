// The search of the lattice round each stop. The places that n commands reach from a waypoint form a box, so
// both "one command fewer" and "nearer with as many" are a search for the goal inside a box.
#include <algorithm>

#include "planning/search/stages.hpp"

namespace armscope {
namespace {

/// The places that the stop may take with this many commands fewer before it and after it.
PlaceBox room_for_stop(const RouteSearch& search, const Route& route, std::size_t i, int fewer_before,
                       int fewer_after) {
  const auto reach_from = [&](const PlaceBox& box, const Steps& place, int fewer) {
    return box.within(search.lattice, place, search.commands(place, route[i].place) - fewer);
  };
  const PlaceBox box = reach_from(PlaceBox::whole(search.lattice), route[i - 1].place, fewer_before);
  return i + 1 < route.size() ? reach_from(box, route[i + 1].place, fewer_after) : box;
}

/// Moves the stop to the first of `landings` that is clear, giving up after some tries.
bool move_stop(RouteSearch& search, Route& route, std::size_t i, const std::vector<Landing>& landings,
               Between between, int tries) {
  for (const Landing& landing : landings) {
    const Steps& place = landing.place;
    if (!search.tip_is_free(place)) continue;
    if (--tries < 0 || search.must_stop()) break;
    if (!search.is_free(place)) continue;
    if (between == Between::checked &&
        !(search.is_clear(route[i - 1].place, place) &&
          (i + 1 == route.size() || search.is_clear(place, route[i + 1].place)))) {
      continue;
    }
    route[i].place = place;
    return true;
  }
  return false;
}

bool squeeze_stop(RouteSearch& search, Route& route, std::size_t i, const PlaceBox& box, Between between,
                  int attempts) {
  const Stop& stop = search.stops[route[i].goal];
  for (int attempt = 0; attempt < attempts && !box.empty(); ++attempt) {
    const Joints seed = route[i].place.cast<double>() + search.jitter_at(stop, radians(8) * attempt);
    const Joints ideal = stop.aim.settle(seed, box);
    if (stop.goal.error(ideal).position > stop.goal.tolerance) continue;
    if (move_stop(search, route, i, stop.goal.landings_near(ideal, box, attempts > 1 ? 1000 : 100), between,
                  4))
      return true;
  }
  return false;
}

}  // namespace

void save_commands(RouteSearch& search, Route& route, Between between) {
  for (std::size_t i = 1; i < route.size(); ++i) {
    if (route[i].goal < 0) continue;
    for (const bool before : {true, false}) {
      if (!before && i + 1 == route.size()) continue;
      int saving = std::max(1, search.commands(route[before ? i - 1 : i + 1].place, route[i].place) / 8);
      while (saving > 0 && !search.must_stop()) {
        const PlaceBox box = room_for_stop(search, route, i, before ? saving : 0, before ? 0 : saving);
        if (!squeeze_stop(search, route, i, box, between, saving == 1 ? 5 : 1)) saving /= 2;
      }
    }
  }
}

void land_nearest(RouteSearch& search, Route& route) {
  const int seeds = std::max(4, 48 / static_cast<int>(std::max<std::size_t>(search.stops.size(), 2)));
  for (std::size_t i = 1; i < route.size(); ++i) {
    if (route[i].goal < 0) continue;
    const Stop& stop = search.stops[route[i].goal];
    const LatticeGoal& goal = stop.goal;
    const PlaceBox box = room_for_stop(search, route, i, 0, 0);
    Joints previous = Joints::Constant(search.start.size(), unlimited);
    for (int seed = 0; seed < seeds && !search.must_stop(); ++seed) {
      const double spread = seed == 0 ? 0 : search.dice.scale_between(radians(2), radians(40));
      const Joints ideal = goal.settle(route[i].place.cast<double>() + search.jitter_at(stop, spread), box);
      if ((ideal - previous).cwiseAbs().maxCoeff() < 2) continue;
      previous = ideal;
      std::vector<Landing> nearer = goal.landings_near(ideal, box, 1500);
      const double miss = goal.landing(route[i].place).miss - 1e-12;
      std::erase_if(nearer, [miss](const Landing& landing) { return landing.miss >= miss; });
      move_stop(search, route, i, nearer, Between::checked, 4);
    }
  }
}

}  // namespace armscope
