#include <ostream>

#include "analysis/captions.hpp"
#include "cli/json_output.hpp"
#include "cli/options.hpp"
#include "cli/output.hpp"
#include "io/atomic_file.hpp"
#include "io/workspace_csv.hpp"

namespace armscope::cli {
namespace {

void print_dexterity(std::ostream& out, const Dexterity& arm, const ServiceSphere& sphere) {
  const std::size_t count = sphere.directions.size();
  out << "Dexterity " << percent_text(sphere.dexterity) << ": "
      << std::llround(sphere.dexterity * static_cast<double>(count)) << " of " << count
      << " tool directions can be reached within the limits.\n";
  if (!sphere.joints) {
    out << "The point is out of reach.\n";
    return;
  }
  if (!arm.why_none().empty()) out << "The point can be reached, but " << arm.why_none() << ".\n";
  const Robot& robot = arm.solver().robot();
  out << "\nA way there, near home:\n";
  print_table(out, {joint_headings(robot), joint_cells(robot, *sphere.joints)});
}

Exit run_dexterity(const Invocation& call) {
  const Solver solver(robot_value(call));
  const Robot& robot = solver.robot();
  const Vector3 point = point_value(call, "--point");
  const int count = call.has("--directions")
                        ? static_cast<int>(integer_value(call, "--directions", 1, most_directions))
                        : usual_directions(solver);
  std::optional<io::AtomicFile> file;
  if (call.has("--out")) file.emplace(call.text("--out"));

  const Dexterity arm(solver);
  ProgressLine line(call, "trying directions");
  const ServiceSphere sphere = service_sphere(arm, point, count, robot.home(), line.progress());
  line.clear();

  if (file) {
    io::write_csv(file->stream(), sphere);
    file->commit();
  }
  if (call.has("--json")) {
    print_json(call.out, {{"point", point_json(point)},
                          {"dexterity", sphere.dexterity},
                          {"directions", count},
                          {"reachable", sphere.joints.has_value()},
                          {"joints", sphere.joints ? joints_json(robot, *sphere.joints) : Json()}});
  } else {
    print_dexterity(call.out, arm, sphere);
  }
  return Exit::done;
}

}  // namespace

Command dexterity_command() {
  return {
      .name = "dexterity",
      .summary = "The share of all tool directions that can be reached at a point",
      .examples = {"armscope dexterity --robot contest --point 300,0,200",
                   "armscope dexterity --robot ur3 --point 250,100,300 --directions 2000 --out sphere.csv"},
      .options = with_robot_options(
          {{"--point", "X,Y,Z", "Where the tool point is, in millimetres", "", true},
           {"--directions", "N",
            "Directions to try, of equal area (default: 16384; 4096 with no closed form)"},
           {"--out", "FILE", "Write the service sphere as CSV: each direction, and whether it is reachable"},
           json_option()}),
      .run = run_dexterity};
}

}  // namespace armscope::cli
