#pragma once

#include "motion/controller.hpp"
#include "motion/path.hpp"

namespace armscope {

struct Tolerance {
  double position = 0;
  double rotation = 0;  ///< Of what a path holds of the orientation.
};

/// A short piece of a path round one of its points, and the configuration that is exactly on that point.
struct LatticeTarget {
  Joints ideal;
  Pose pose = Pose::Identity();
  Hold hold = Hold::pose;
  Vector3 back = Vector3::Zero();   ///< The piece runs from the point plus this, through it,
  Vector3 ahead = Vector3::Zero();  ///< to the point plus this.
};

struct LatticeHit {
  Steps place;
  Vector3 point;  ///< The tool's.
  double error = 0;
};

/// The best `count` places round the target that are within the joint limits and the tolerance, best first.
/// Rounding each joint by itself is seldom the best: the errors of several joints can cancel.
/// Each joint is tried up to about `radius` steps from its rounded value.
[[nodiscard]] std::vector<LatticeHit> search_lattice(const Robot& robot, const Lattice& lattice,
                                                     const LatticeTarget& target, const Tolerance& tolerance,
                                                     int radius, std::size_t count);

}  // namespace armscope
