#pragma once

#include <iosfwd>
#include <nlohmann/json.hpp>

#include "robot/robot.hpp"

// What `--json` prints: millimetres and degrees at full precision.
namespace armscope::cli {

using Json = nlohmann::ordered_json;

[[nodiscard]] Json joints_json(const Robot& robot, const Joints& joints);
[[nodiscard]] Json point_json(const Vector3& point);
[[nodiscard]] Json pose_json(const Pose& pose);  ///< x, y, z, roll, pitch, yaw.

/// On one line.
void print_json(std::ostream& out, const Json& value);

}  // namespace armscope::cli
