// The postures that reach a point: the reverse search over the sphere of wrist positions where the
// orientation is free, and the branches of one pose where it is given.
#include <algorithm>
#include <set>

#include "kinematics/forward.hpp"
#include "kinematics/solutions.hpp"
#include "planning/collision/model.hpp"
#include "planning/search/stages.hpp"
#include "planning/task.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

constexpr int usual_draws = 4000;
constexpr int most_draws = 40000;  // When every posture so far collides.
constexpr int draws_for_one_pose = 300;
constexpr std::size_t most_ideals_searched = 200;

/// Evenly spread however early the sequence is cut off: the R2 sequence, mapped by equal area.
Vector3 spread_direction(int index) {
  const double height = 1 - 2 * std::fmod(0.5 + index * 0.7548776662466927, 1.0);
  const double angle = full_turn * index * 0.5698402909980532;
  const double radius = std::sqrt(1 - height * height);
  return {radius * std::cos(angle), radius * std::sin(angle), height};
}

/// The point itself, or if it is on or just inside a surface, one beside it within the tolerance.
std::optional<Vector3> point_to_aim_at(const RouteSearch& search, const Vector3& point) {
  const double tolerance = std::max(search.context.tolerance, 10 * contact_gap);
  double most_room = search.distance_to_obstacles(point);
  if (most_room >= tolerance / 2) return point;
  Vector3 best = point;
  for (const double share : {0.5, 0.75, 0.95}) {
    for (int i = 0; i < 64; ++i) {
      const Vector3 other = point + share * tolerance * spread_direction(i);
      const double room = search.distance_to_obstacles(other);
      if (room <= most_room) continue;
      most_room = room;
      best = other;
    }
    if (most_room > tolerance / 10) return best;
  }
  return most_room > 1e-9 ? std::optional(best) : std::nullopt;
}

/// Finds the places of one stop, and keeps what explains a failure.
class PostureSampler {
 public:
  PostureSampler(RouteSearch& search, Stop& stop)
      : search_(search),
        stop_(stop),
        start_(search.lattice.joints(search.start)),
        limits_(PlaceBox::whole(search.lattice)) {
    Joints moves = Joints::Zero(start_.size());
    for (int i = 0; i < 3; ++i) {
      const Joints joints = random_joints(search.robot, search.dice.engine());
      moves += jacobian(search.robot, joints, Frame::base).topRows<3>().colwise().norm().transpose();
    }
    for (int i = 0; i < moves.size() && !stop.goal.target.orientation; ++i) {
      if (moves[i] < 1e-9 * search.robot.reach()) stop.idle.push_back(i);
    }
  }

  void sample(std::size_t wanted) {
    const int usual = stop_.goal.target.orientation && start_.size() <= 6 ? draws_for_one_pose : usual_draws;
    draw_until(wanted, usual);
    if (ideals_.empty() && blocked_) {
      search_.give_up_margin();
      const bool few_postures = seen_.size() < 100;
      seen_.clear();
      draw_until(wanted, few_postures ? usual : most_draws);
    }
    if (stop_.places.empty()) search_thoroughly(stop_.goal, stop_.places);
    if (stop_.places.empty() && stop_.goal.target.orientation) {
      stop_.goal.angle_tolerance = stop_.aim.angle_tolerance = 5 * search_.lattice.controller().step;
      search_thoroughly(stop_.goal, stop_.places);
    }
  }

  [[nodiscard]] std::string why_none() {
    if (search_.must_stop()) return search_.why_stopped();
    if (!ideals_.empty()) return why_off_the_lattice();
    const std::string point = place_text(stop_.goal.target.position);
    if (!blocked_) return point + " cannot be reached: " + why_out_of_reach();
    const Workcell& cell = search_.context.cell;
    return "every posture that reaches " + point +
           " collides, so the point is enclosed or too tight for the arm; in the nearest, " +
           cell.explain(cell.clearance(stop_.goal.joints(*blocked_)));
  }

 private:
  void draw_until(std::size_t wanted, int draws) {
    for (int i = 0; i < draws && stop_.places.size() < wanted && !search_.must_stop(); ++i) {
      if (i >= usual_draws / 4 && seen_.size() < 4) break;  // The same few, or none, again and again.
      draw(i);
    }
  }

  /// One tool direction through the closed form, or one descent from a random posture. The descents also find
  /// the few directions that are left at the edge of the reach.
  void draw(int index) {
    const Solver& solver = search_.context.solver;
    const PointMove& target = stop_.aim.target;
    const bool closed_form =
        solver.method() == Method::spherical_wrist || solver.method() == Method::three_parallel;
    const Joints random = random_joints(search_.robot, search_.dice.engine());
    if (target.orientation ? index == 1 : closed_form && index % 8 != 0) {
      Pose pose = make_pose(target.position);
      pose.linear() = target.orientation.value_or(
          Eigen::Quaterniond::FromTwoVectors(Vector3::UnitZ(), spread_direction(index)) *
          rotation_about(Vector3::UnitZ(), search_.dice.between(-pi, pi)));
      for (const Branch& branch : solver.solve(pose, start_)) consider(branch.joints, random);
      return;
    }
    const Joints posture =
        stop_.aim.settle(search_.lattice.coordinates(index == 0 ? start_ : random), limits_);
    const PoseError error = stop_.aim.error(posture);
    least_miss_ = std::min(least_miss_, error.position);
    if (stop_.aim.met_by(error)) consider(stop_.goal.joints(posture), random);
  }

  /// A posture as near the start as whole turns bring it, and sometimes with other turns too.
  void consider(Joints joints, const Joints& random) {
    // A joint that cannot move the tool point stays still, unless turning it may get its link out of the way.
    const bool turn_idle = stop_.places.empty() && seen_.size() > 200;
    for (const int i : stop_.idle) {
      if (!turn_idle || search_.sway()[i] == 0) joints[i] = start_[i];
    }
    try_posture(turn_into_limits(search_.robot, joints, start_));
    if (!search_.dice.chance(0.3)) return;
    Joints near = random;
    for (const int i : stop_.idle) near[i] = start_[i];
    try_posture(turn_into_limits(search_.robot, joints, near));
  }

  void try_posture(const Joints& joints) {
    if (limit_violation(search_.robot, joints)) return;
    const Joints posture = search_.lattice.coordinates(joints);
    const Steps cell = (posture / search_.steps(radians(1))).array().rint().cast<int>();
    if (!seen_.emplace(cell.begin(), cell.end()).second) return;
    if (!search_.is_free(joints)) {
      const auto travel = [&](const Joints& to) { return (to - search_.start.cast<double>()).norm(); };
      if (!blocked_ || travel(posture) < travel(*blocked_)) blocked_ = posture;
      return;
    }
    if (ideals_.size() < most_ideals_searched) ideals_.push_back(posture);
    add_first_free(stop_.goal.landings_near(posture, limits_, 40), stop_.places);
  }

  void add_first_free(const std::vector<Landing>& landings, std::vector<Steps>& places) {
    int checks_left = 4;
    for (const Landing& landing : landings) {
      if (!search_.tip_is_free(landing.place)) continue;
      if (search_.is_free(landing.place)) return places.push_back(landing.place);
      if (--checks_left == 0) return;
    }
  }

  void search_thoroughly(const LatticeGoal& goal, std::vector<Steps>& places) {
    for (std::size_t i = 0; i < ideals_.size() && !search_.must_stop(); ++i) {
      add_first_free(goal.landings_near(ideals_[i], limits_, 3000), places);
    }
  }

  [[nodiscard]] std::string why_off_the_lattice() {
    LatticeGoal lenient = stop_.goal;
    lenient.tolerance = 4 * search_.sway().sum() + stop_.goal.tolerance;
    std::vector<Steps> places;
    search_thoroughly(lenient, places);
    double least = unlimited;
    for (const Steps& place : places) least = std::min(least, lenient.landing(place).error.position);
    const std::string fault = "steps of " + angle_text(search_.lattice.controller().step, 5) +
                              " cannot bring the tool within " + length_text(stop_.goal.tolerance, 6) +
                              " of " + place_text(stop_.goal.target.position);
    if (places.empty()) return fault + " without touching anything; use a finer step";
    const double digit = std::pow(10, std::floor(std::log10(least)) - 1);  // Two figures, rounded up.
    return fault + "; they can meet a tolerance of " + length_text(std::ceil(least / digit) * digit, 8);
  }

  [[nodiscard]] std::string why_out_of_reach() const {
    const PointMove& target = stop_.goal.target;
    if (!target.orientation)
      return "within its joint limits the arm stays " + length_text(least_miss_) + " away";
    Pose pose = make_pose(target.position);
    pose.linear() = *target.orientation;
    return "in that orientation, " + inverse(search_.context.solver, pose, start_).reason;
  }

  RouteSearch& search_;
  Stop& stop_;
  Joints start_;
  PlaceBox limits_;
  std::set<std::vector<int>> seen_;
  std::vector<Joints> ideals_;     ///< Clear and within the limits, not rounded.
  std::optional<Joints> blocked_;  ///< Of those that collide, the nearest to the start.
  double least_miss_ = unlimited;
};

}  // namespace

std::string add_stop(RouteSearch& search, const PointMove& point, std::size_t wanted) {
  const std::optional<Vector3> aim = point_to_aim_at(search, point.position);
  const Workcell::Model& model = search.context.cell.model();
  for (std::size_t i = 0; i < model.solids.size() && !aim; ++i) {
    if (model.solids[i].distance(point.position) > 1e-9) continue;
    return place_text(point.position) + " is inside " + obstacle_name(model.obstacles, i);
  }
  const LatticeGoal goal(search.context, point);
  Stop stop{goal, goal.moved_to(aim.value_or(point.position))};
  search.allow_close_at(point.position);
  PostureSampler sampler(search, stop);
  sampler.sample(wanted);
  if (stop.places.empty()) return sampler.why_none();
  search.stops.push_back(std::move(stop));
  return {};
}

}  // namespace armscope
