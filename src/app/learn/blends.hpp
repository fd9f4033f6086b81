#pragma once

#include "geometry/pose.hpp"

// Three ways to get from one orientation to another, of which only the first is any good.
namespace armscope::app {

enum class Blend {
  equivalent_axis,  ///< One steady turn about one axis.
  roll_pitch_yaw,   ///< Each of the three angles in proportion.
  matrix_entries,   ///< Each of the nine entries in proportion, which is no rotation.
};

struct OrientationPair {
  RollPitchYaw from;
  RollPitchYaw to;

  /// The matrix at `share` of the way, 0 to 1.
  [[nodiscard]] Eigen::Matrix3d at(Blend blend, double share) const;

  /// The turn that takes `from` to `to`, with its axis in the base frame.
  [[nodiscard]] AxisAngle shortest_turn() const;

  /// The angular speed, in radians for the whole way, of a blend that stays a rotation.
  [[nodiscard]] double turning_rate(Blend blend, double share) const;
  [[nodiscard]] double total_turn(Blend blend) const;
};

}  // namespace armscope::app
