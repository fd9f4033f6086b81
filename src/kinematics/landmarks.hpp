#pragma once

#include <optional>
#include <string>

#include "kinematics/solver.hpp"

namespace armscope {

/// The points that the eye uses to read a posture, in the base frame, and three signed measures.
/// For the closed forms each measure is zero exactly at its singularity and its sign tells two branches
/// apart; for other arms they are only a guide.
struct Landmarks {
  Vector3 shoulder;       ///< On axis 2, in the plane across it that holds `wrist`.
  Vector3 elbow;          ///< On axis 3, in the same plane.
  Vector3 wrist;          ///< The wrist centre; with three parallel axes, on axis 4.
  Vector3 centre;         ///< The point that fixes joint 1: the wrist centre, or where axes 5 and 6 meet.
  double ahead = 0;       ///< How far `centre` is in front of axis 1.
  double elbow_bend = 0;  ///< The angle from the upper arm to the forearm: 0 stretched, ±π folded.
  double wrist_bend = 0;  ///< The turn of joint 5 from where axes 4 and 6 line up.
  Posture posture;
};

/// Nothing unless the arm has six or more revolute joints, the second across the first.
[[nodiscard]] std::optional<Landmarks> landmarks(const Solver& solver, const Joints& joints);

/// The geometry that was recognised, such as "spherical wrist: axes 4, 5 and 6 meet; axes 2 and 3 are
/// parallel".
[[nodiscard]] std::string geometry_text(const Solver& solver);

/// "closed form", "closed form, polished", "elimination" or "numerical".
[[nodiscard]] std::string method_text(const Solver& solver);

}  // namespace armscope
