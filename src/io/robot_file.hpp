#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "robot/robot.hpp"

namespace armscope::io {

/// Where an arm comes from.
struct RobotSource {
  std::string name_or_path = "rv12l";
  std::string base_link;  ///< Of a URDF's chain; left empty, a sensible one is chosen.
  std::string tip_link;
  bool with_meshes = true;                 ///< Commands that neither draw nor collide start faster without.
  std::optional<DhConvention> convention;  ///< For a DH table in a CSV file that does not state its own.
};

struct LoadedRobot {
  Robot robot;
  std::vector<std::string> notes;  ///< For the user: the chain that was chosen, missing meshes.
  std::string base_link;           ///< The ends of a URDF's chain; empty for other arms.
  std::string tip_link;
};

/// A DH table does not say whether it is standard or modified: ask, and load it again with the answer.
class ConventionNeeded : public FileError {
 public:
  using FileError::FileError;
};

/// A built-in arm, a robot file, a DH table as CSV or a URDF. Throws std::invalid_argument with the file,
/// line and cause.
[[nodiscard]] LoadedRobot load_robot(const RobotSource& source);

/// For an arm that is named inside another file: a built-in name stays, a path becomes relative to `folder`.
[[nodiscard]] std::string resolve_robot(const std::string& name_or_path, const std::filesystem::path& folder);

[[nodiscard]] std::vector<std::string> builtin_robot_names();
[[nodiscard]] bool is_builtin_robot(const std::string& name);
[[nodiscard]] Robot builtin_robot(const std::string& name);

/// The text of a robot file; `file_name` names it in messages.
[[nodiscard]] Robot parse_robot(std::string_view text, const std::string& file_name);

/// A commented robot file that loads back as the same arm. The arm must have come from a DH table
/// (robot/equivalent_dh.hpp makes one for any other).
[[nodiscard]] std::string robot_file_text(const Robot& robot);
void save_robot(const Robot& robot, const std::filesystem::path& path);

}  // namespace armscope::io
