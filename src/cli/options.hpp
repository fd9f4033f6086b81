#pragma once

#include <cstdint>
#include <stdexcept>

#include "cli/command.hpp"
#include "io/numbers.hpp"
#include "io/robot_file.hpp"

// Options that several commands share, and typed values of options. A bad value throws
// std::invalid_argument with the option's name in front.
namespace armscope::cli {

/// --robot, --base, --tip and --convention, followed by `own`. --robot has no default value here, so
/// `has("--robot")` tells whether it was typed.
[[nodiscard]] std::vector<Option> with_robot_options(const std::vector<Option>& own);
[[nodiscard]] Option json_option();

enum class Meshes { skip, load };

[[nodiscard]] io::RobotSource robot_source(const Invocation& call, Meshes meshes = Meshes::load);

/// Loads the arm and prints its notes on standard error.
[[nodiscard]] io::LoadedRobot loaded_robot_value(const Invocation& call, Meshes meshes);
[[nodiscard]] Robot robot_value(const Invocation& call, Meshes meshes = Meshes::skip);

/// Returns `parse(text of the option)`, naming the option in a refusal.
template <class Parse>
auto parsed_value(const Invocation& call, const std::string& name, const Parse& parse) {
  if (!call.has(name)) throw std::invalid_argument(name + " is needed");
  return io::at_place(name, 0, [&] { return parse(call.text(name)); });
}

/// In metres and radians. `joints_value` is home where the option was not given.
[[nodiscard]] Joints joints_value(const Invocation& call, const std::string& name, const Robot& robot);
[[nodiscard]] Pose pose_value(const Invocation& call, const std::string& name);
[[nodiscard]] Vector3 point_value(const Invocation& call, const std::string& name);

/// An angle in degrees, a length in millimetres.
[[nodiscard]] double number_value(const Invocation& call, const std::string& name,
                                  io::Measure measure = io::Measure::plain);
[[nodiscard]] double positive_value(const Invocation& call, const std::string& name,
                                    io::Measure measure = io::Measure::plain);
[[nodiscard]] std::vector<double> numbers_value(const Invocation& call, const std::string& name,
                                                io::Measure measure = io::Measure::plain);
[[nodiscard]] std::int64_t integer_value(const Invocation& call, const std::string& name, std::int64_t least,
                                         std::int64_t most);
[[nodiscard]] std::uint64_t seed_value(const Invocation& call);  ///< Of --seed.

/// The value's place in `choices`.
[[nodiscard]] std::size_t choice_value(const Invocation& call, const std::string& name,
                                       const std::vector<std::string>& choices);

/// Which of `names` was given; refuses none and several.
[[nodiscard]] std::string one_of(const Invocation& call, const std::vector<std::string>& names);

}  // namespace armscope::cli
