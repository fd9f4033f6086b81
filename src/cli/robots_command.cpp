#include <ostream>

#include "cli/json_output.hpp"
#include "cli/options.hpp"
#include "cli/output.hpp"
#include "io/assets.hpp"
#include "kinematics/landmarks.hpp"

namespace armscope::cli {
namespace {

Exit run_robots(const Invocation& call) {
  if (call.has("NAME")) {
    if (call.has("--json"))
      throw std::invalid_argument("a robot file is TOML; for JSON use: armscope info --robot NAME --json");
    const std::vector<std::string> names = io::builtin_robot_names();
    const std::string& name = names[io::parse_choice(call.text("NAME"), names, "built-in arm")];
    call.out << io::find_asset("robots/" + name + ".toml").value_or("");
    return Exit::done;
  }
  Json list = Json::array();
  std::vector<TextRow> rows{{"name", "arm", "joints", "solver", "geometry"}};
  for (const std::string& name : io::builtin_robot_names()) {
    const Robot robot = io::builtin_robot(name);
    const Solver solver(robot);
    const std::string geometry = geometry_text(solver);
    list.push_back({{"name", name},
                    {"title", robot.description().title},
                    {"joints", robot.joint_count()},
                    {"solver", method_text(solver)},
                    {"geometry", geometry}});
    rows.push_back({name, robot.description().title, std::to_string(robot.joint_count()), method_text(solver),
                    geometry.substr(0, geometry.find(':'))});
  }
  if (call.has("--json")) {
    print_json(call.out, {{"robots", list}});
  } else {
    print_table(call.out, rows);
  }
  return Exit::done;
}

}  // namespace

Command robots_command() {
  return {.name = "robots",
          .summary = "List the built-in arms, or print one's file as a start for your own.",
          .examples = {"armscope robots", "armscope robots ur5e > my-arm.toml"},
          .options = {{"NAME", "NAME", "print this arm's commented robot file"}, json_option()},
          .run = run_robots};
}

}  // namespace armscope::cli
