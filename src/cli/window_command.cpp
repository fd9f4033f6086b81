#include <ostream>

#include "app/branch_list.hpp"
#include "app/table.hpp"
#include "cli/launch_options.hpp"
#include "cli/options.hpp"
#include "cli/output.hpp"

namespace armscope::cli {
namespace {

void print_opening_round_trip(const Invocation& call, const std::shared_ptr<const app::Arm>& arm) {
  app::State state(arm);
  const Robot& robot = state.robot();
  if (call.has("--joints")) state.set_joints(joints_value(call, "--joints", robot));
  app::BranchList branches;
  branches.update(state, state.target, false, [](const Joints&) { return std::nullopt; });
  const std::optional<std::size_t> own = branches.row_of(robot, state.joints());

  const auto joined = [](TextRow row, const TextRow& middle, const TextRow& end) {
    row.insert(row.end(), middle.begin(), middle.end());
    row.insert(row.end(), end.begin(), end.end());
    return row;
  };
  std::vector<TextRow> rows{
      joined({"branch"}, joint_headings(robot), {"position error (mm)", "rotation error (°)", "verdict"})};
  for (const app::BranchRow& row : branches.rows()) {
    const PoseError& error = row.solution.error;
    const std::string verdict = own == rows.size() - 1 ? "gives the joints back"
                                : row.fault.empty()    ? "within limits"
                                                       : row.fault;
    rows.push_back(joined(
        {row.solution.label}, joint_cells(robot, row.solution.joints, 2),
        {app::scientific(millimetres(error.position)), app::scientific(degrees(error.rotation)), verdict}));
  }
  call.out << "Round trip on " << robot.name() << ": joints → pose → each branch → pose\n";
  print_table(call.out, rows);
}

/// With no display the user still gets what the window would have opened on.
Exit show_without_display(const Invocation& call, ui::Launch launch) {
  if (!call.has("--mode") && launch.file.empty()) {
    launch.scene = [from_flags = launch.scene](const Robot& robot) {
      io::Scene scene = from_flags(robot);
      scene.set("mode", std::string("ik"));
      return scene;
    };
  }
  const std::filesystem::path picture = std::filesystem::absolute("armscope.png");
  if (launch.file.empty()) print_opening_round_trip(call, launch.arm);
  for (const std::string& warning : ui::render_to_file(launch, {.file = picture})) warn(call, warning);
  call.out << "\nThere is no display, so a picture of the window is in " << picture.string() << '\n';
  return Exit::done;
}

Exit run_window_command(const Invocation& call) {
  const ui::Launch launch = launch_value(call);
  if (!ui::can_open_window()) return show_without_display(call, launch);
  ui::run_window(launch);
  return Exit::done;
}

}  // namespace

Command window_command() {
  return {.summary = "A visualizer of robot-arm kinematics. With no command it opens the window.",
          .examples = {"armscope", "armscope --robot ur5e --mode ik", "armscope my-arm.urdf"},
          .options = with_launch_options({}),
          .run = run_window_command};
}

}  // namespace armscope::cli
