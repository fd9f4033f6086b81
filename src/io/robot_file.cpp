#include "io/robot_file.hpp"

#include <algorithm>

#include "io/assets.hpp"
#include "io/text_file.hpp"

namespace armscope::io {
namespace {

std::string robot_asset(const std::string& name) {
  return "robots/" + lower_case(name) + ".toml";
}

}  // namespace

LoadedRobot load_robot(const RobotSource& source) {
  const std::string& name = source.name_or_path;
  std::error_code ignored;
  const bool names_a_file =
      name.find_first_of("./\\") != std::string::npos || std::filesystem::exists(name, ignored);
  if (is_builtin_robot(name) || !names_a_file) return {builtin_robot(name)};
  return {parse_robot(read_text_file(name), name)};
}

std::string resolve_robot(const std::string& name_or_path, const std::filesystem::path& folder) {
  if (is_builtin_robot(name_or_path)) return name_or_path;
  const std::filesystem::path file = folder / replace_all(name_or_path, "\\", "/");
  std::error_code ignored;
  const bool is_path = name_or_path.find_first_of("./\\") != std::string::npos;
  return is_path || std::filesystem::is_regular_file(file, ignored) ? file.string() : name_or_path;
}

std::vector<std::string> builtin_robot_names() {
  std::vector<std::string> names = asset_names("robots");
  std::ranges::stable_partition(names,
                                [](const std::string& name) { return name == RobotSource{}.name_or_path; });
  return names;
}

bool is_builtin_robot(const std::string& name) {
  return find_asset(robot_asset(name)).has_value();
}

Robot builtin_robot(const std::string& name) {
  const std::optional<std::string_view> text = find_asset(robot_asset(name));
  if (text) return parse_robot(*text, robot_asset(name));
  throw std::invalid_argument("unknown robot " + in_quotes(name) + ": it is neither built in nor a file; " +
                              suggestion(name, builtin_robot_names()));
}

}  // namespace armscope::io
