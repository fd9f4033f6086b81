#include <ostream>

#include "analysis/captions.hpp"
#include "analysis/singular_distance.hpp"
#include "cli/json_output.hpp"
#include "cli/options.hpp"
#include "cli/output.hpp"
#include "io/text.hpp"
#include "kinematics/singularity.hpp"
#include "robot/joints.hpp"
#include "support/wording.hpp"

namespace armscope::cli {
namespace {

struct JacobianReport {
  Robot robot;
  Joints joints;
  Frame frame;
  JacobianScale scale;
  Jacobian matrix;  ///< In millimetres.
  VelocityAnalysis velocity;
  std::vector<std::string> singular;
  std::vector<SingularityDistance> distances;
};

Json ellipsoid_json(const Ellipsoid& ellipsoid, double scale) {
  Json radii;
  Json axes;
  for (int i = 0; i < 3; ++i) {
    radii.push_back(ellipsoid.radii[i] * scale);
    axes.push_back({ellipsoid.axes(0, i), ellipsoid.axes(1, i), ellipsoid.axes(2, i)});
  }
  return {{"radii", radii}, {"axes", axes}};
}

Json jacobian_json(const JacobianReport& report) {
  Json rows;
  for (const auto& row : report.matrix.rowwise()) rows.push_back(std::vector<double>(row.begin(), row.end()));
  Json distances = Json::object();
  for (const SingularityDistance& each : report.distances) {
    if (each.kind == SingularityKind::nearest) continue;
    distances[name(each.kind)] =
        each.kind == SingularityKind::shoulder ? millimetres(each.distance) : degrees(each.distance);
  }
  const VelocityAnalysis& velocity = report.velocity;
  return {{"joints", joints_json(report.robot, report.joints)},
          {"frame", report.frame == Frame::base ? "base" : "tool"},
          {"jacobian", rows},
          {"singular", report.singular},
          {"manipulability", velocity.manipulability},
          {"condition_number", velocity.condition},
          {"characteristic_length", millimetres(report.scale.length)},
          {"smallest_singular_value", velocity.smallest},
          {"weakest_motion", std::vector<double>(velocity.weakest.begin(), velocity.weakest.end())},
          {"distances", distances},
          {"linear_ellipsoid", ellipsoid_json(velocity.linear, millimetres(1))},
          {"angular_ellipsoid", ellipsoid_json(velocity.angular, 1)},
          {"force_ellipsoid", ellipsoid_json(velocity.force, 1)}};
}

void print_jacobian_matrix(std::ostream& out, const JacobianReport& report) {
  out << "Jacobian at the tool point, in the " << (report.frame == Frame::base ? "base" : "tool")
      << " frame\n";
  std::vector<TextRow> rows{{""}};
  for (int i = 0; i < report.robot.joint_count(); ++i) {
    const bool turns = report.robot.joints()[i].type == JointType::revolute;
    rows[0].push_back("q" + std::to_string(i + 1) + (turns ? " (/rad)" : " (/mm)"));
  }
  for (int i = 0; i < 6; ++i) {
    rows.push_back({std::string(i < 3 ? "v" : "ω") + "xyz"[i % 3] + (i < 3 ? " (mm)" : " (rad)")});
    for (const double entry : report.matrix.row(i)) rows.back().push_back(io::fixed_text(entry, 4));
  }
  print_table(out, rows);
}

void print_jacobian_measures(std::ostream& out, const JacobianReport& report) {
  const VelocityAnalysis& velocity = report.velocity;
  const auto radii = [](const Ellipsoid& ellipsoid, double scale, const std::string& unit) {
    const Vector3 shown = ellipsoid.radii * scale;
    return significant_text(shown[0]) + ", " + significant_text(shown[1]) + ", " +
           significant_text(shown[2]) + " " + unit;
  };
  std::vector<TextRow> rows{
      {"singular", report.singular.empty() ? "no" : io::list_text(report.singular, "and")},
      {"manipulability", significant_text(velocity.manipulability) + " " + manipulability_unit(report.robot)},
      {"condition number", significant_text(velocity.condition) + ", with a characteristic length of " +
                               length_text(report.scale.length)},
      {report.singular.empty() ? "hardest motion" : "lost motion",
       motion_text(velocity.weakest) + ", base frame"},
      {"linear ellipsoid", radii(velocity.linear, millimetres(1), "mm/rad")},
      {"angular ellipsoid", radii(velocity.angular, 1, "rad/rad")},
      {"force ellipsoid", radii(velocity.force, 1, "N/(N·m)")}};
  for (const SingularityDistance& each : report.distances) {
    rows.push_back({"to the " + name(each.kind) + " singularity",
                    distance_text(each) + (each.exact ? "" : " (only a guide on this arm)")});
  }
  print_table(out, rows);
}

Exit run_jacobian(const Invocation& call) {
  const Solver solver(robot_value(call));
  const Robot& robot = solver.robot();
  JacobianReport report{
      .robot = robot,
      .joints = joints_value(call, "--joints", robot),
      .frame = choice_value(call, "--frame", {"base", "tool"}) == 0 ? Frame::base : Frame::tool,
      .scale = jacobian_scale(robot)};
  if (call.has("--length"))
    report.scale.length = metres(positive_value(call, "--length", io::Measure::length));
  if (const auto violation = limit_violation(robot, report.joints)) warn(call, explain(robot, *violation));
  report.matrix = dimensionless_jacobian(robot, report.joints, metres(1), report.frame);
  report.velocity = analyse_velocity(robot, report.joints, report.scale);
  report.singular = names(singularities(solver, report.joints));
  report.distances = singularity_distances(solver, report.joints, report.scale);

  if (call.has("--json")) {
    print_json(call.out, jacobian_json(report));
  } else {
    print_jacobian_matrix(call.out, report);
    call.out << '\n';
    print_jacobian_measures(call.out, report);
  }
  return Exit::done;
}

}  // namespace

Command jacobian_command() {
  return {.name = "jacobian",
          .summary = "The Jacobian, its ellipsoids and the distance to each singularity",
          .examples = {"armscope jacobian --robot rv12l --joints 0,30,20,45,60,90",
                       "armscope jacobian --robot ur3 --joints 0,-60,70,0,0,0 --frame tool --json"},
          .options = with_robot_options(
              {{"--joints", "Q", "Joint values in degrees or millimetres (default: home)"},
               {"--frame", "FRAME", "Whose axes the rows follow: base or tool", "base"},
               {"--length", "MM", "Characteristic length for the condition number (default: suits the arm)"},
               json_option()}),
          .run = run_jacobian};
}

}  // namespace armscope::cli
