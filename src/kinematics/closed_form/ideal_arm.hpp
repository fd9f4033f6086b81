#pragma once

// Plain numbers only: this header is also compiled for AVX2 and AVX-512, where Eigen must not appear.
namespace armscope::closed_form {

/// A point of a plane, used as a complex number: one of length 1 is a turn, held as its cosine and sine.
/// `Real` is a double, or a vector register of them.
template <class Real>
struct Planar {
  Real x;
  Real y;
};

template <class Real>
struct Spatial {
  Planar<Real> xy;
  Real z;
};

/// An arm with a closed form, reduced to the numbers that its solution needs.
///
/// Frame 0 has z along axis 1 and x to the front. Turned by θ1 and twisted about x, it becomes the arm's
/// plane, with z along axes 2 and 3, in which the upper arm and the forearm form a triangle. The wrist's
/// rotation is Rz(θ4)·Rx(twist4)·Rz(θ5)·Rx(twist5)·Rz(θ6). A spherical wrist starts from the forearm;
/// with three parallel axes it starts from the plane itself, and its first turn is θ2 + θ3 + θ4.
struct IdealArm {
  bool three_parallel;

  double frame0_T_base[3][4];
  Spatial<double> up;              ///< The base's z in frame 0: what "elbow up" refers to.
  Spatial<double> centre_in_tool;  ///< Where axes 5 and 6 meet.
  Spatial<double> axis6_in_tool;
  Spatial<double> across6_in_tool;  ///< The direction that θ6 is measured to.

  Planar<double> twist1;
  double shoulder_offset;  ///< From axis 1 forward to axis 2.
  double plane_offset;     ///< Of the centre, along axis 2.
  double upper_arm;
  double forearm;
  Planar<double> axis4_from_forearm;  ///< Spherical wrist only: this turn and `twist3` lead to axis 4.
  Planar<double> twist3;
  Planar<double> centre_from_axis4;  ///< Three parallel axes only, before the wrist's first turn.
  Planar<double> twist4;
  Planar<double> twist5;
  bool square_wrist;  ///< Both twists are right angles.

  double direction[6];  ///< joint = direction · (θ - zero)
  Planar<double> zero[6];
  double mirror[6];  ///< The sum of a joint's values at θ and at -θ.

  double size;  ///< A length typical of the arm, which makes the shoulder's discriminant a pure number.
  double band;  ///< A discriminant within this of zero is too near a singularity for the vector paths.
};

}  // namespace armscope::closed_form
