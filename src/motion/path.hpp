#pragma once

#include <functional>

#include "geometry/pose.hpp"

namespace armscope {

/// How much of the tool's pose a path prescribes.
enum class Hold {
  position,
  direction,  ///< The position and the tool's z axis; the tool may spin about it.
  pose,
};

/// Where the tool should be, as s runs from 0 to 1.
struct Path {
  std::function<Pose(double s)> pose;
  Hold hold = Hold::pose;
};

/// A linear velocity, then an angular one, in the base frame; or a small displacement of that form.
using Twist = Eigen::Matrix<double, 6, 1>;

/// The displacement that takes what is held of `actual` to `wanted`.
[[nodiscard]] Twist displacement(const Pose& actual, const Pose& wanted, Hold hold);

/// The position on the straight line and the orientation about one equivalent axis:
/// R(s) = R_from · Rot(f, sθ), where f and θ are those of R_fromᵀ · R_to.
struct Line {
  Line() = default;
  Line(const Pose& start, const Pose& end);

  Pose from = Pose::Identity();
  Pose to = Pose::Identity();
  AxisAngle turn;  ///< With its axis in the base frame.

  [[nodiscard]] Pose at(double s) const;
  [[nodiscard]] double length() const { return (to.translation() - from.translation()).norm(); }
  [[nodiscard]] Twist twist() const;  ///< Per unit of s; the same everywhere.
  [[nodiscard]] Path path() const;
};

}  // namespace armscope
