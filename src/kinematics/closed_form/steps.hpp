#pragma once

#include <array>

#include "kinematics/closed_form/ideal_arm.hpp"

// The geometry of both closed forms, stated once for doubles and for vector registers.
//
// There are three steps: shoulder, elbow and wrist. Each has a discriminant, which is negative out of reach
// and zero at a singularity, and two answers, one for each sign of its square root. Turns stay as cosine and
// sine throughout, so no step calls a trigonometric function.
namespace armscope::closed_form {

template <class Real>
Planar<Real> operator-(const Planar<Real>& a, const Planar<Real>& b) {
  return {a.x - b.x, a.y - b.y};
}

template <class Real>
Planar<Real> scaled(const Planar<Real>& point, const Real& factor) {
  return {point.x * factor, point.y * factor};
}

template <class Real>
Real squared_length(const Planar<Real>& point) {
  return point.x * point.x + point.y * point.y;
}

template <class Real, class Other>
Planar<Real> turned(const Planar<Real>& point, const Planar<Other>& turn) {
  return {point.x * turn.x - point.y * turn.y, point.y * turn.x + point.x * turn.y};
}

template <class Real, class Other>
Planar<Real> turned_back(const Planar<Real>& point, const Planar<Other>& turn) {
  return {point.x * turn.x + point.y * turn.y, point.y * turn.x - point.x * turn.y};
}

/// The vector as a frame sees it that is turned about z and then twisted about x.
template <class Real>
Spatial<Real> seen_after(const Spatial<Real>& vector, const Planar<Real>& turn, const Planar<double>& twist) {
  const Planar<Real> xy = turned_back(vector.xy, turn);
  const Planar<Real> yz = turned_back(Planar<Real>{xy.y, vector.z}, twist);
  return {{xy.x, yz.x}, yz.y};
}

template <class Real>
Real dot(const Spatial<Real>& a, const Spatial<double>& b) {
  return a.xy.x * b.xy.x + a.xy.y * b.xy.y + a.z * b.z;
}

/// The orientation that is still to be reached, as two directions in the current frame.
template <class Real>
struct Hand {
  Spatial<Real> axis6;
  Spatial<Real> across6;
};

template <class Real>
struct Target {
  Spatial<Real> centre;
  Hand<Real> hand;
};

/// What the pose asks for, in frame 0. `entry(row, column)` reads base_T_tool.
template <class Real, class Entry>
Target<Real> target_in_frame0(const IdealArm& arm, Entry entry) {
  const auto carry = [&](const Spatial<double>& in_tool, bool is_point) {
    const auto in_base = [&](int row) {
      const Real rotated = dot(Spatial<Real>{{entry(row, 0), entry(row, 1)}, entry(row, 2)}, in_tool);
      return is_point ? rotated + entry(row, 3) : rotated;
    };
    const Spatial<Real> vector{{in_base(0), in_base(1)}, in_base(2)};
    const auto in_frame0 = [&](const double* row) {
      const Real rotated = dot(vector, {{row[0], row[1]}, row[2]});
      return is_point ? rotated + row[3] : rotated;
    };
    return Spatial<Real>{{in_frame0(arm.frame0_T_base[0]), in_frame0(arm.frame0_T_base[1])},
                         in_frame0(arm.frame0_T_base[2])};
  };
  return {carry(arm.centre_in_tool, true),
          {carry(arm.axis6_in_tool, false), carry(arm.across6_in_tool, false)}};
}

/// Turn a frame about z until it sees `point` at (ahead, sideways), where only `sideways` is given.
template <class Real>
struct Swing {
  Planar<Real> point;
  Real sideways;

  [[nodiscard]] Real ahead_squared() const { return squared_length(point) - sideways * sideways; }
  [[nodiscard]] Planar<Real> turn(const Real& ahead) const {
    return turned_back(scaled(point, Real(1.0) / squared_length(point)), Planar<Real>{ahead, sideways});
  }
};

/// Shoulder: no later joint moves the centre along axis 2, so joint 1 must swing the arm's plane onto it.
template <class Real>
Swing<Real> shoulder_swing(const IdealArm& arm, const Spatial<Real>& centre) {
  return {centre.xy, (centre.z * arm.twist1.x - arm.plane_offset) * (1 / arm.twist1.y)};
}

/// The target as seen in the arm's plane, from axis 2.
template <class Real>
struct InPlane {
  Planar<Real> centre;
  Planar<Real> up;
  Hand<Real> hand;
};

/// `seen` is the centre as the frame after `turn1` sees it, which the swing knows without turning anything.
template <class Real>
InPlane<Real> enter_plane(const IdealArm& arm, const Target<Real>& target, const Planar<Real>& turn1,
                          const Planar<Real>& seen) {
  const auto see = [&](const Spatial<Real>& vector) { return seen_after(vector, turn1, arm.twist1); };
  return {{seen.x - arm.shoulder_offset, seen.y * arm.twist1.x + target.centre.z * arm.twist1.y},
          see({{Real(arm.up.xy.x), Real(arm.up.xy.y)}, Real(arm.up.z)}).xy,
          {see(target.hand.axis6), see(target.hand.across6)}};
}

/// Elbow: two links of given lengths reach from the origin to `tip`.
template <class Real>
struct Triangle {
  double first;
  double second;
  Planar<Real> tip;

  /// The squared sine of the bend. As a product it keeps its digits both stretched and folded.
  [[nodiscard]] Real sine_squared() const {
    const Real span = squared_length(tip);
    const double longest = (first + second) * (first + second);
    const double shortest = (first - second) * (first - second);
    return (longest - span) * (span - shortest) * (0.25 / (first * second * first * second));
  }
  /// From the first link to the second, by the law of cosines.
  [[nodiscard]] Planar<Real> bend(const Real& sine) const {
    return {(squared_length(tip) - (first * first + second * second)) * (0.5 / (first * second)), sine};
  }
  /// The direction of the first link.
  [[nodiscard]] Planar<Real> lift(const Real& sine) const {
    const Real span = squared_length(tip);
    const Planar<Real> tip_from_first{(span + (first - second) * (first + second)) * (0.5 / first),
                                      sine * second};
    return turned_back(scaled(tip, Real(1.0) / span), tip_from_first);
  }
  /// The direction of the second link: the same triangle, walked from its other end.
  [[nodiscard]] Planar<Real> heading(const Real& sine) const {
    return Triangle{second, first, tip}.lift(-sine);
  }
  /// A bend with the sign of this number puts the elbow below the line to the tip.
  [[nodiscard]] Real downward(const Planar<Real>& up) const { return tip.x * up.y - tip.y * up.x; }
};

/// A spherical wrist rides on the forearm, which points along `heading` in the arm's plane.
template <class Real>
Hand<Real> enter_wrist(const IdealArm& arm, const Hand<Real>& in_plane, const Planar<Real>& heading) {
  const auto see = [&](const Spatial<Real>& vector) {
    return seen_after<Real>({turned_back(vector.xy, arm.axis4_from_forearm), vector.z}, heading, arm.twist3);
  };
  return {see(in_plane.axis6), see(in_plane.across6)};
}

/// Wrist: axis 6 keeps a fixed angle to axis 5, so the wrist's first turn must swing axis 5 to that angle.
template <class Real>
Swing<Real> wrist_swing(const IdealArm& arm, const Hand<Real>& hand) {
  return {hand.axis6.xy, (hand.axis6.z * arm.twist4.x - arm.twist5.x) * (1 / arm.twist4.y)};
}

template <class Real>
struct LastTurns {
  Planar<Real> turn5;
  Planar<Real> turn6;
};

/// Joints 5 and 6 take whatever the wrist's first turn leaves. So they stay exact at a straight wrist,
/// where that turn is arbitrary.
template <class Real>
LastTurns<Real> finish_wrist(const IdealArm& arm, const Hand<Real>& hand, const Planar<Real>& turn4) {
  const Planar<Real> axis6 = seen_after(hand.axis6, turn4, arm.twist4).xy;
  const Planar<Real> turn5 = scaled(Planar<Real>{-axis6.y, axis6.x}, Real(1 / arm.twist5.y));
  return {turn5, seen_after(seen_after(hand.across6, turn4, arm.twist4), turn5, arm.twist5).xy};
}

/// The wrist step where both twists are right angles, as on nearly every arm: the three turns of the
/// unflipped wrist, not scaled to length 1. `sine` is the length of `hand.axis6.xy`.
template <class Real>
std::array<Planar<Real>, 3> square_wrist_turns(const Hand<Real>& hand, const Real& sine) {
  const auto& [leaning, upright] = hand.axis6;
  const Planar<Real> across = turned_back(hand.across6.xy, leaning);
  return {{leaning,
           {-upright, sine},
           {hand.across6.z * squared_length(leaning) - upright * across.x, -across.y}}};
}

/// With three parallel axes the triangle ends on axis 4, which the wrist's first turn carries round the
/// centre.
template <class Real>
Triangle<Real> triangle_to_axis4(const IdealArm& arm, const Planar<Real>& centre,
                                 const Planar<Real>& turn234) {
  return {arm.upper_arm, arm.forearm, centre - turned(turn234, arm.centre_from_axis4)};
}

}  // namespace armscope::closed_form
