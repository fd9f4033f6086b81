#include "kinematics/closed_form/careful.hpp"

#include <algorithm>

#include "kinematics/closed_form/steps.hpp"
#include "kinematics/posture.hpp"

namespace armscope::closed_form {
namespace {

using Point = Planar<double>;
using Turn = Planar<double>;

/// Two roots closer than rounding can tell apart are one. A wider margin would move true solutions:
/// the joints depend on its square root.
constexpr double rounding = 2e-15;

double length(const Point& point) {
  return std::sqrt(squared_length(point));
}

Turn unit(const Point& point) {
  return scaled(point, 1 / length(point));
}

Turn turn_of(double angle) {
  return {std::cos(angle), std::sin(angle)};
}

/// One answer of a step.
struct Root {
  Turn turn;
  Turn bend{1, 0};      ///< Triangles only.
  bool second = false;  ///< Back, elbow down or flipped.
  bool singular = false;
};

/// The none, one or two answers of a step.
struct Roots {
  std::array<Root, 2> items{};
  int count = 0;
  double miss = 0;    ///< With none: by how much.
  bool free = false;  ///< Any turn would do.

  [[nodiscard]] const Root* begin() const { return items.data(); }
  [[nodiscard]] const Root* end() const { return items.data() + count; }
};

/// `size` makes the swing's lengths pure numbers; `if_free` gives the turn to keep when any would do.
template <class Keep>
Roots roots_of(const Swing<double>& swing, double slack, double size, Keep if_free) {
  const double radius = length(swing.point);
  const double room = radius - std::abs(swing.sideways);
  if (radius + std::abs(swing.sideways) <= slack || (radius == 0 && room >= -slack)) {
    return {.items = {Root{.turn = if_free(), .singular = true}}, .count = 1, .free = true};
  }
  if (!(room >= -slack)) return {.miss = -room};
  if (room <= rounding * size)
    return {.items = {Root{.turn = unit(swing.turn(0)), .singular = true}}, .count = 1};
  const double ahead = std::sqrt(swing.ahead_squared());
  const bool singular = ahead < singular_swing * size;
  return {.items = {Root{.turn = unit(swing.turn(ahead)), .singular = singular},
                    Root{.turn = unit(swing.turn(-ahead)), .second = true, .singular = singular}},
          .count = 2};
}

template <class Keep>
Roots roots_of(const Triangle<double>& triangle, const Point& up, double slack, double size, Keep if_free) {
  const double span = length(triangle.tip);
  const double shortest = std::abs(triangle.first - triangle.second);
  const double room = std::min(triangle.first + triangle.second - span, span - shortest);
  if (!(room >= -slack)) return {.miss = -room};
  if (span + shortest <= slack || span == 0) {
    return {.items = {Root{.turn = if_free(), .bend = {-1, 0}, .singular = true}}, .count = 1, .free = true};
  }
  const auto root = [&](double sine, bool down) {
    return Root{unit(triangle.lift(sine)), unit(triangle.bend(sine)), down, std::abs(sine) < singular_bend};
  };
  if (room <= rounding * size) return {.items = {root(0, false)}, .count = 1};
  const double sine_down = std::sqrt(triangle.sine_squared()) * (triangle.downward(up) < 0 ? -1 : 1);
  return {.items = {root(-sine_down, false), root(sine_down, true)}, .count = 2};
}

class CarefulSolver {
 public:
  CarefulSolver(const Fit& fit, const Joints& current, Branches& branches)
      : arm_(fit.arm), slack_(fit.slack), current_(current), branches_(branches) {}

  Diagnosis solve(const Target<double>& target) {
    const Swing<double> swing = shoulder_swing(arm_, target.centre);
    note_margin(swing.ahead_squared() / (arm_.size * arm_.size));
    const Roots shoulders = roots_of(swing, slack_.length, arm_.size, [&] { return current_turn(0); });
    diagnosis_.any_free = shoulders.free;
    if (shoulders.count == 0) note_miss_beside_axis1(target, swing, shoulders.miss);
    for (const Root& shoulder : shoulders) solve_plane(target, shoulder);

    // A free joint 1 may be somewhere that the other joints cannot work from: try ever farther away.
    for (int step = 1; shoulders.free && branches_.empty() && step < 720; ++step) {
      const double away = radians(0.25 * step) * (step % 2 == 0 ? 1 : -1);
      solve_plane(target, {.turn = turned(current_turn(0), turn_of(away)), .singular = true});
    }
    return diagnosis_;
  }

 private:
  void solve_plane(const Target<double>& target, const Root& shoulder) {
    const InPlane<double> plane = plane_after(target, shoulder.turn);
    if (arm_.three_parallel) {
      wrist_then_elbow(plane, shoulder);
    } else {
      elbow_then_wrist(plane, shoulder);
    }
  }

  void elbow_then_wrist(const InPlane<double>& plane, const Root& shoulder) {
    for (const Root& elbow : elbows({arm_.upper_arm, arm_.forearm, plane.centre}, plane.up)) {
      const Hand<double> hand = enter_wrist(arm_, plane.hand, turned(elbow.turn, elbow.bend));
      for (const Root& wrist : wrists(hand)) add(shoulder, elbow, wrist, wrist.turn, hand);
    }
  }

  void wrist_then_elbow(const InPlane<double>& plane, const Root& shoulder) {
    const Roots turns234 = wrists(plane.hand);
    if (turns234.free && solve_four_parallel(plane, shoulder)) return;
    for (Root wrist : turns234) {
      Roots found = elbows(triangle_to_axis4(arm_, plane.centre, wrist.turn), plane.up);
      if (found.count == 0) {
        // Near a straight wrist its first turn hardly affects the tool, and may give way to the elbow.
        const std::optional<Turn> nearest = nearest_turn_in_reach(plane.centre, wrist.turn);
        if (!nearest || length(*nearest - wrist.turn) * length(plane.hand.axis6.xy) > 2 * slack_.angle)
          continue;
        wrist.turn = *nearest;
        found = elbows(triangle_to_axis4(arm_, plane.centre, wrist.turn), plane.up);
        found.count = std::min(found.count, 1);
      }
      for (const Root& elbow : found) {
        add(shoulder, elbow, wrist, turned_back(wrist.turn, turned(elbow.turn, elbow.bend)), plane.hand);
      }
    }
  }

  /// With axis 6 parallel to the other three, one joint is spare. Joint 4 stays, which makes the forearm
  /// and the link after it one rigid side of the triangle. False if that side cannot reach.
  bool solve_four_parallel(const InPlane<double>& plane, const Root& shoulder) {
    const Turn turn4 = current_turn(3);
    const Point side = turned(arm_.centre_from_axis4, turn4) - Point{-arm_.forearm, 0};
    const Roots found = elbows({arm_.upper_arm, length(side), plane.centre}, plane.up);
    for (Root elbow : found) {
      elbow.bend = turned_back(elbow.bend, unit(side));
      const Turn turn234 = turned(turned(elbow.turn, elbow.bend), turn4);
      elbow.singular = std::abs(elbow.bend.y) < singular_bend;
      elbow.second = !elbow.singular &&
                     elbow.bend.y * triangle_to_axis4(arm_, plane.centre, turn234).downward(plane.up) > 0;
      add(shoulder, elbow, {.turn = turn234, .singular = true}, turn4, plane.hand);
    }
    return found.count > 0;
  }

  /// The wrist's first turn, nearest to `wanted`, that leaves axis 4 at a limit of the elbow's reach.
  [[nodiscard]] std::optional<Turn> nearest_turn_in_reach(const Point& centre, const Turn& wanted) const {
    std::optional<Turn> nearest;
    const double offset = length(arm_.centre_from_axis4);
    if (offset == 0) return nearest;
    for (const double limit : {arm_.upper_arm + arm_.forearm, std::abs(arm_.upper_arm - arm_.forearm)}) {
      const Turn aligned = turned(wanted, unit(arm_.centre_from_axis4));
      const Triangle<double> triangle{offset, std::max(limit, slack_.length / 2), centre};
      for (const Root& root :
           roots_of(triangle, {0, 1}, slack_.length / 2, arm_.size, [&] { return aligned; })) {
        const Turn turn = turned_back(root.turn, unit(arm_.centre_from_axis4));
        if (!nearest || length(turn - wanted) < length(*nearest - wanted)) nearest = turn;
      }
    }
    return nearest;
  }

  Roots elbows(const Triangle<double>& triangle, const Point& up) {
    note_margin(triangle.sine_squared());
    const Roots found = roots_of(triangle, up, slack_.length, arm_.size, [&] { return current_turn(1); });
    if (found.count == 0) diagnosis_.shortfall = std::min(diagnosis_.shortfall, found.miss);
    return found;
  }

  Roots wrists(const Hand<double>& hand) {
    const Swing<double> swing = wrist_swing(arm_, hand);
    note_margin(swing.ahead_squared());
    return roots_of(swing, slack_.angle, 1, [&] {
      diagnosis_.any_free = true;
      return arm_.three_parallel ? turned(turned(current_turn(1), current_turn(2)), current_turn(3))
                                 : current_turn(3);
    });
  }

  void add(const Root& shoulder, const Root& elbow, const Root& wrist, const Turn& turn4,
           const Hand<double>& hand) {
    const auto [turn5, turn6] = finish_wrist(arm_, hand, wrist.turn);
    const std::array turns{shoulder.turn, elbow.turn, elbow.bend, turn4, turn5, turn6};
    Branch branch{
        .joints = Joints(6),
        .posture = {shoulder.second, elbow.second, wrist.second},
        .singular = {.wrist = wrist.singular, .elbow = elbow.singular, .shoulder = shoulder.singular}};
    for (int i = 0; i < 6; ++i) {
      const Turn from_zero = turned_back(turns[i], arm_.zero[i]);
      branch.joints[i] = std::atan2(from_zero.y, from_zero.x) * arm_.direction[i];
    }
    branches_.push_back(branch);
    // In the order of their postures, like the vector paths.
    const auto index = [](const Branch& b) { return b.posture.index(); };
    Branch* const last = branches_.end() - 1;
    std::rotate(std::ranges::upper_bound(branches_.begin(), last, index(branch), {}, index), last,
                branches_.end());
  }

  /// The centre is nearer to axis 1 than the arm's plane ever comes, and may be beyond the elbow's reach too.
  void note_miss_beside_axis1(const Target<double>& target, const Swing<double>& swing, double miss) {
    const Turn turn1 = squared_length(swing.point) > 0 ? unit(swing.turn(0)) : Turn{1, 0};
    const double longest = arm_.upper_arm + arm_.forearm + length(arm_.centre_from_axis4);
    diagnosis_.shortfall =
        std::hypot(miss, std::max(0.0, length(plane_after(target, turn1).centre) - longest));
  }

  [[nodiscard]] InPlane<double> plane_after(const Target<double>& target, const Turn& turn1) const {
    return enter_plane(arm_, target, turn1, turned_back(target.centre.xy, turn1));
  }

  void note_margin(double discriminant) { diagnosis_.delicate |= std::abs(discriminant) <= arm_.band; }

  [[nodiscard]] Turn current_turn(int i) const {
    return turned(turn_of(current_[i] * arm_.direction[i]), arm_.zero[i]);
  }

  const IdealArm& arm_;
  Slack slack_;
  const Joints& current_;
  Branches& branches_;
  Diagnosis diagnosis_;
};

}  // namespace

Diagnosis solve_carefully(const Fit& fit, const Pose& base_T_tool, const Joints& current,
                          Branches& branches) {
  branches.resize(0);
  const auto entry = [&](int row, int column) { return base_T_tool(row, column); };
  return CarefulSolver(fit, current, branches).solve(target_in_frame0<double>(fit.arm, entry));
}

}  // namespace armscope::closed_form
