#pragma once

#include <optional>

#include "robot/robot.hpp"

namespace armscope {

/// A place for the tool point and, if it matters, a unit vector for the tool's z axis.
struct Aim {
  Vector3 point = Vector3::Zero();
  std::optional<Vector3> direction;
};

struct Approach {
  Joints joints;  ///< Within the limits.
  Vector3 point;  ///< Where they put the tool point.
  bool reached = false;
};

/// Comes as near to the aim as the limits allow without leaving the seed's branch. A miss is an answer too,
/// and a quick one: it ends on the edge of what that branch can reach.
[[nodiscard]] Approach approach(const Robot& robot, const Aim& aim, const Joints& seed);

}  // namespace armscope
