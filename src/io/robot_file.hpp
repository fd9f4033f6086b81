#pragma once

#include <string>
#include <vector>

#include "robot/robot.hpp"

namespace armscope::io {

/// Where an arm comes from.
struct RobotSource {
  std::string name_or_path = "rv12l";
  std::string base_link;  ///< Of a URDF's chain; left empty, a sensible one is chosen.
  std::string tip_link;
  bool with_meshes = true;  ///< Commands that neither draw nor collide start faster without.
};

struct LoadedRobot {
  Robot robot;
  std::vector<std::string> notes;  ///< For the user: the chain that was chosen, missing meshes.
};

/// A built-in arm, a robot file or a URDF. Throws std::invalid_argument with the file, line and cause.
[[nodiscard]] LoadedRobot load_robot(const RobotSource& source);

[[nodiscard]] std::vector<std::string> builtin_robot_names();
[[nodiscard]] Robot builtin_robot(const std::string& name);

}  // namespace armscope::io
