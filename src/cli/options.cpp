#include "cli/options.hpp"

#include <ostream>

#include "io/pose_text.hpp"

namespace armscope::cli {

std::vector<Option> with_robot_options(const std::vector<Option>& own) {
  std::vector<Option> options{{"--robot", "R",
                               "a built-in arm, a robot file, a DH table as CSV, or a URDF (default: " +
                                   io::RobotSource{}.name_or_path + ")"}};
  options.insert(options.end(), own.begin(), own.end());
  options.push_back({"--base", "LINK", "the link that a URDF's chain starts from; poses are in its frame"});
  options.push_back({"--tip", "LINK", "the link that a URDF's chain ends at"});
  options.push_back(
      {"--convention", "NAME", "standard or modified, for a DH table as CSV that does not say"});
  return options;
}

Option json_option() {
  return {"--json", "", "print JSON at full precision instead of tables"};
}

io::RobotSource robot_source(const Invocation& call, Meshes meshes) {
  io::RobotSource source{.with_meshes = meshes == Meshes::load};
  if (call.has("--robot")) source.name_or_path = call.text("--robot");
  if (call.has("--base")) source.base_link = call.text("--base");
  if (call.has("--tip")) source.tip_link = call.text("--tip");
  if (call.has("--convention")) {
    source.convention =
        static_cast<DhConvention>(choice_value(call, "--convention", {"standard", "modified"}));
  }
  return source;
}

io::LoadedRobot loaded_robot_value(const Invocation& call, Meshes meshes) {
  io::LoadedRobot loaded = io::load_robot(robot_source(call, meshes));
  for (const std::string& note : loaded.notes) call.err << "armscope: " << note << '\n';
  return loaded;
}

Robot robot_value(const Invocation& call, Meshes meshes) {
  return loaded_robot_value(call, meshes).robot;
}

Joints joints_value(const Invocation& call, const std::string& name, const Robot& robot) {
  if (!call.has(name)) return robot.home();
  return parsed_value(call, name, [&](const std::string& text) { return io::parse_joints(text, robot); });
}

Pose pose_value(const Invocation& call, const std::string& name) {
  return parsed_value(call, name, io::parse_pose);
}

Vector3 point_value(const Invocation& call, const std::string& name) {
  return parsed_value(call, name, io::parse_point);
}

double number_value(const Invocation& call, const std::string& name, io::Measure measure) {
  return parsed_value(call, name, [&](const std::string& text) { return io::parse_number(text, measure); });
}

double positive_value(const Invocation& call, const std::string& name, io::Measure measure) {
  const double value = number_value(call, name, measure);
  if (value <= 0) throw std::invalid_argument(name + " must be above zero, not " + call.text(name));
  return value;
}

std::vector<double> numbers_value(const Invocation& call, const std::string& name, io::Measure measure) {
  return parsed_value(call, name, [&](const std::string& text) { return io::parse_numbers(text, measure); });
}

std::int64_t integer_value(const Invocation& call, const std::string& name, std::int64_t least,
                           std::int64_t most) {
  return parsed_value(call, name,
                      [&](const std::string& text) { return io::parse_integer(text, least, most); });
}

std::uint64_t seed_value(const Invocation& call) {
  return integer_value(call, "--seed", 0, std::numeric_limits<std::int64_t>::max());
}

std::size_t choice_value(const Invocation& call, const std::string& name,
                         const std::vector<std::string>& choices) {
  return parsed_value(call, name,
                      [&](const std::string& text) { return io::parse_choice(text, choices, "value"); });
}

std::string one_of(const Invocation& call, const std::vector<std::string>& names) {
  std::vector<std::string> given;
  for (const std::string& name : names) {
    if (call.has(name)) given.push_back(name);
  }
  if (given.empty()) throw std::invalid_argument(io::list_text(names) + " is needed");
  if (given.size() > 1) throw std::invalid_argument(io::list_text(given, "and") + " cannot be used together");
  return given.front();
}

}  // namespace armscope::cli
