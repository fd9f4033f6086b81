#pragma once

#include <array>

#include "kinematics/closed_form/steps.hpp"
#include "kinematics/simd/angle.hpp"
#include "kinematics/simd/kernels.hpp"

// The closed forms for regular poses, without a branch in the code. The lanes of a register hold either
// the branches of one pose or the same branch of several poses; only the `Choices` differ.
namespace armscope::simd {

using closed_form::IdealArm;
using closed_form::Planar;

/// One pass through a step: the sign of its root in each lane, and where the results go in the table.
template <class Real>
struct Choice {
  Real sign;
  int offset;
};

template <class Real, std::size_t shoulders, std::size_t elbows, std::size_t wrists>
struct Choices {
  std::array<Choice<Real>, shoulders> shoulder;  ///< +1: front.
  std::array<Choice<Real>, elbows> elbow;        ///< +1: up.
  std::array<Choice<Real>, wrists> wrist;        ///< +1: not flipped.
};

template <class Real>
class Lanes {
 public:
  Lanes(const IdealArm& arm, BranchTable& table) : arm_(arm), table_(table) {}

  template <class AnyChoices>
  void solve(const closed_form::Target<Real>& target, const AnyChoices& choices) {
    const auto shoulder = shoulder_swing(arm_, target.centre);
    const Real margin = shoulder.ahead_squared() * (1 / (arm_.size * arm_.size));
    const Real ahead = xsimd::sqrt(shoulder.ahead_squared());
    for (const Choice<Real>& side : choices.shoulder) {
      const Planar<Real> turn1 = shoulder.turn(ahead * side.sign);
      const Partial partial{.margin = margin, .offset = side.offset, .q1 = joint(0, turn1)};
      const auto plane = enter_plane(arm_, target, turn1, {ahead * side.sign, shoulder.sideways});
      if (arm_.three_parallel) {
        wrist_then_elbow(plane, partial, choices);
      } else {
        elbow_then_wrist(plane, partial, choices);
      }
    }
  }

 private:
  struct Partial {
    Real margin;
    int offset;
    Real q1;
  };

  template <class AnyChoices>
  void elbow_then_wrist(const closed_form::InPlane<Real>& plane, const Partial& done,
                        const AnyChoices& choices) {
    const closed_form::Triangle<Real> triangle{arm_.upper_arm, arm_.forearm, plane.centre};
    const Real sine_up = elbow_up_sine(triangle, plane.up);
    for (const Choice<Real>& elbow : choices.elbow) {
      const Planar<Real> turn2 = triangle.lift(sine_up * elbow.sign);
      const Planar<Real> turn3 = triangle.bend(sine_up * elbow.sign);
      const auto hand = enter_wrist(arm_, plane.hand, triangle.heading(sine_up * elbow.sign));
      const auto swing = wrist_swing(arm_, hand);
      const Real ahead = xsimd::sqrt(swing.ahead_squared());
      const Real margin = then(then(done.margin, triangle.sine_squared()), swing.ahead_squared());
      const Real q2 = joint(1, turn2);
      const Real q3 = joint(2, turn3);
      for (const Choice<Real>& wrist : choices.wrist) {
        const Planar<Real> turn4 = swing.turn(ahead * wrist.sign);
        const auto [turn5, turn6] = finish_wrist(arm_, hand, turn4);
        const std::array joints{done.q1, q2, q3, joint(3, turn4), joint(4, turn5), joint(5, turn6)};
        const int offset = done.offset + elbow.offset;
        store(offset + wrist.offset, margin, joints);
        if (choices.wrist.size() == 2 && arm_.square_wrist) {
          store(offset + choices.wrist.back().offset, margin, flipped(joints));
          break;
        }
      }
    }
  }

  template <class AnyChoices>
  void wrist_then_elbow(const closed_form::InPlane<Real>& plane, const Partial& done,
                        const AnyChoices& choices) {
    const auto swing = wrist_swing(arm_, plane.hand);
    const Real ahead = xsimd::sqrt(swing.ahead_squared());
    for (const Choice<Real>& wrist : choices.wrist) {
      const Planar<Real> turn234 = swing.turn(ahead * wrist.sign);
      const auto [turn5, turn6] = finish_wrist(arm_, plane.hand, turn234);
      const auto triangle = triangle_to_axis4(arm_, plane.centre, turn234);
      const Real sine_up = elbow_up_sine(triangle, plane.up);
      const Real margin = then(then(done.margin, swing.ahead_squared()), triangle.sine_squared());
      const Real q5 = joint(4, turn5);
      const Real q6 = joint(5, turn6);
      for (const Choice<Real>& elbow : choices.elbow) {
        const Planar<Real> turn2 = triangle.lift(sine_up * elbow.sign);
        const Planar<Real> turn3 = triangle.bend(sine_up * elbow.sign);
        const Planar<Real> turn4 = turned_back(turn234, triangle.heading(sine_up * elbow.sign));
        store(done.offset + elbow.offset + wrist.offset, margin,
              {done.q1, joint(1, turn2), joint(2, turn3), joint(3, turn4), q5, q6});
      }
    }
  }

  static Real elbow_up_sine(const closed_form::Triangle<Real>& triangle, const Planar<Real>& up) {
    return xsimd::sqrt(triangle.sine_squared()) | (-triangle.downward(up) & Real(-0.0));
  }

  /// The other way to hold a square wrist needs no solving: θ4 and θ6 gain half a turn and θ5 is mirrored.
  [[nodiscard]] std::array<Real, 6> flipped(const std::array<Real, 6>& q) const {
    using std::numbers::pi;
    const auto opposite = [](const Real& angle) { return angle - (Real(pi) | (angle & Real(-0.0))); };
    const Real mirrored = arm_.mirror5 - q[4];
    const Real q5 = xsimd::select(xsimd::abs(mirrored) > Real(pi), opposite(opposite(mirrored)), mirrored);
    return {q[0], q[1], q[2], opposite(q[3]), q5, opposite(q[5])};
  }

  /// A later step's discriminant means something only if the earlier step was clearly solvable.
  [[nodiscard]] Real then(const Real& earlier, const Real& later) const {
    return xsimd::select(earlier > Real(arm_.band), later, earlier);
  }

  [[nodiscard]] Real joint(int i, const Planar<Real>& turn) const {
    // Frame 0 and the tool's directions were chosen so that the first and the last angle start at zero.
    const Planar<Real> from_zero = i == 0 || i == 5 ? turn : turned_back(turn, arm_.zero[i]);
    return angle_of(from_zero.x, from_zero.y * arm_.direction[i]);
  }

  void store(int offset, const Real& margin, const std::array<Real, 6>& joints) {
    margin.store_aligned(table_.margin + offset);
    for (int i = 0; i < 6; ++i) joints[i].store_aligned(table_.joint[i] + offset);
  }

  const IdealArm& arm_;
  BranchTable& table_;
};

template <class Real>
std::array<Choice<Real>, 2> both_signs(int stride) {
  return {{{Real(1.0), 0}, {Real(-1.0), stride}}};
}

/// Four lanes hold the two shoulders and the two elbows.
template <class Real>
[[gnu::flatten]] void solve_one(const IdealArm& arm, const double* pose, BranchTable& table) {
  static_assert(Real::size == 4);
  const Choices<Real, 1, 1, 2> choices{.shoulder = {{{Real{1.0, 1.0, -1.0, -1.0}, 0}}},
                                       .elbow = {{{Real{1.0, -1.0, 1.0, -1.0}, 0}}},
                                       .wrist = both_signs<Real>(4)};
  const auto entry = [pose](int row, int column) { return Real(pose[4 * column + row]); };
  Lanes<Real>(arm, table).solve(closed_form::target_in_frame0<Real>(arm, entry), choices);
}

template <class Real>
[[gnu::flatten]] void solve_many(const IdealArm& arm, const double* poses, BranchTable& table) {
  constexpr int width = Real::size;
  alignas(64) double entries[3][4][width];
  for (int lane = 0; lane < width; ++lane) {
    for (int column = 0; column < 4; ++column) {
      for (int row = 0; row < 3; ++row) entries[row][column][lane] = poses[16 * lane + 4 * column + row];
    }
  }
  const Choices<Real, 2, 2, 2> choices{both_signs<Real>(2 * width), both_signs<Real>(width),
                                       both_signs<Real>(4 * width)};
  const auto entry = [&](int row, int column) { return Real::load_aligned(entries[row][column]); };
  Lanes<Real>(arm, table).solve(closed_form::target_in_frame0<Real>(arm, entry), choices);
}

}  // namespace armscope::simd
