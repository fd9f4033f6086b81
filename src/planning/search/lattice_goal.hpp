#pragma once

#include <vector>

#include "planning/planner.hpp"

namespace armscope {

using JointMatrix =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, max_joints, max_joints>;

/// The places between two corners, both included.
struct PlaceBox {
  Steps lowest;
  Steps highest;

  /// The joint limits.
  [[nodiscard]] static PlaceBox whole(const Lattice& lattice) {
    return {lattice.lowest(), lattice.highest()};
  }

  /// The part of it that `commands` commands reach from `place`.
  [[nodiscard]] PlaceBox within(const Lattice& lattice, const Steps& place, int commands) const;
  [[nodiscard]] bool empty() const { return (lowest.array() > highest.array()).any(); }
};

/// A place on the lattice and how far from the goal it leaves the tool.
struct Landing {
  Steps place;
  PoseError error;
  double miss = 0;  ///< Both errors as one length.
};

/// A point to reach, seen from the lattice: the ideal postures that reach it, and the places round them.
/// Postures are in lattice coordinates, not rounded.
class LatticeGoal {
 public:
  LatticeGoal(const PlanningContext& context, PointMove point);

  PointMove target;
  double tolerance = 0;
  double angle_tolerance = 0;

  /// The same goal with its point moved, to keep the tip off a surface that the point lies on.
  [[nodiscard]] LatticeGoal moved_to(const Vector3& position) const;

  [[nodiscard]] Joints joints(const Joints& posture) const;
  [[nodiscard]] PoseError error(const Joints& posture) const;
  [[nodiscard]] Landing landing(const Steps& place) const;
  [[nodiscard]] bool met_by(const PoseError& error) const {
    return error.position <= tolerance && error.rotation <= angle_tolerance;
  }

  /// The posture in `box` that comes nearest the goal, going downhill from `seed`. Where many reach it, one
  /// near the seed.
  [[nodiscard]] Joints settle(const Joints& seed, const PlaceBox& box) const;

  /// Tries about `tries` places in `box`: those round `ideal` that keep the tool nearest to where it is
  /// there. Returns the ones that meet the goal, nearest first.
  [[nodiscard]] std::vector<Landing> landings_near(const Joints& ideal, const PlaceBox& box, int tries) const;

 private:
  using Twist = Eigen::Matrix<double, 6, 1>;
  struct Linearised {
    JointMatrix normal;  ///< JᵀJ, per step of each joint.
    Joints downhill;     ///< Jᵀ times the residual.
  };

  [[nodiscard]] Twist residual(const Joints& posture) const;
  [[nodiscard]] Linearised linearise(const Joints& posture, const Twist& residual) const;

  const Robot* robot_;
  const Lattice* lattice_;
  double lever_;  ///< Turns an angle into a length; 0 where the orientation is free.
};

}  // namespace armscope
