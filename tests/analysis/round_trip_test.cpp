#include "analysis/round_trip.hpp"

#include <numeric>

#include "common/catch.hpp"
#include "io/robot_file.hpp"

using namespace armscope;

TEST_CASE("a round-trip sweep counts every solution, and repeats with its seed") {
  const Solver solver(io::builtin_robot("rv12l"));
  const RoundTrip trip = sweep_round_trip(solver, 5000, 7);
  CHECK(trip.recovered == 5000);
  CHECK(trip.by_branch_count[8] == 5000);
  CHECK(std::accumulate(trip.position.bins.begin(), trip.position.bins.end(), std::uint64_t{0}) == 40000);
  CHECK(trip.position.max < 1e-8);
  CHECK(trip.position.mean > 0);
  CHECK(sweep_round_trip(solver, 5000, 7).rotation.mean == trip.rotation.mean);
  CHECK(sweep_round_trip(solver, 5000, 8).rotation.mean != trip.rotation.mean);
}

TEST_CASE("a round-trip sweep stops when cancelled") {
  std::stop_source stop;
  const Progress progress{[&](double) { stop.request_stop(); }, stop.get_token()};
  CHECK(sweep_round_trip(Solver(io::builtin_robot("ur3")), 100'000'000, 1, progress).samples < 100'000);
}
