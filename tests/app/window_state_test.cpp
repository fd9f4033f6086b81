#include <thread>

#include "app/branch_list.hpp"
#include "app/film.hpp"
#include "app/history.hpp"
#include "app/job.hpp"
#include "app/line_setup.hpp"
#include "app/shared_scene.hpp"
#include "app/table.hpp"
#include "common/catch.hpp"
#include "common/fixtures.hpp"
#include "io/scene_file.hpp"
#include "io/text_file.hpp"
#include "kinematics/forward.hpp"

namespace armscope::app {
namespace {

template <class Result>
std::optional<Result> last_result_of(Job<Result>& job) {
  std::optional<Result> last;
  while (job.running()) {
    if (std::optional<Result> result = job.take()) last = result;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return last;
}

std::optional<std::string> never_collides(const Joints& /*joints*/) {
  return std::nullopt;
}

Snapshot snapshot_numbered(int number) {
  Snapshot snapshot;
  snapshot.settings.set("number", number);
  return snapshot;
}

}  // namespace

TEST_CASE("a job gives its result once, forgets abandoned work and passes on failures") {
  Job<int> job;
  const auto until_cancelled = [](const Progress& progress) {
    while (!progress.cancelled()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return 1;
  };
  job.start(until_cancelled);
  job.start([](const Progress&) { return 2; });
  CHECK(last_result_of(job) == 2);
  CHECK_FALSE(job.take());

  job.start(until_cancelled);
  job.cancel();
  CHECK(last_result_of(job) == 1);

  job.start([](const Progress&) -> int { throw std::invalid_argument("no"); });
  CHECK_THROWS_WITH(last_result_of(job), "no");
  CHECK_FALSE(job.running());
}

TEST_CASE("history keeps redo through changes that happen by themselves, and knows what is saved") {
  History history(snapshot_numbered(0));
  history.record(snapshot_numbered(0));
  CHECK_FALSE(history.can_undo());
  history.record(snapshot_numbered(1));
  history.mark_saved();
  CHECK(history.undo().same_work(snapshot_numbered(0)));
  CHECK(history.unsaved());
  history.amend(snapshot_numbered(5));
  CHECK(history.redo().same_work(snapshot_numbered(1)));
  CHECK_FALSE(history.unsaved());
  history.undo();
  history.record(snapshot_numbered(2));
  CHECK_FALSE(history.can_redo());
  CHECK(history.unsaved());
}

TEST_CASE("tables are copied as text, CSV and LaTeX, and text stays text") {
  const Table table{.header = {"name", "θ1 (°)"},
                    .rows = {{"=1+1, 50% & more", {1.0 / 3, 2}}, {"b", {scientific(-2e-13), -2e-13}}}};
  CHECK(format_table(table, TableFormat::text) ==
        "name                θ1 (°)\n=1+1, 50% & more      0.33\nb                 -2.0e-13\n");
  CHECK(format_table(table, TableFormat::csv) ==
        "name,θ1 (°)\n\"'=1+1, 50% & more\",0.3333333333333333\nb,-2e-13\n");
  CHECK(format_table(table, TableFormat::latex) ==
        "\\begin{tabular}{lr}\n  name & $\\theta$1 ($^\\circ$) \\\\ \\hline\n  =1+1, 50\\% \\& more & $0.33$ "
        "\\\\\n"
        "  b & $-2.0 \\times 10^{-13}$\n\\end{tabular}\n");
  CHECK(format_table(matrix_table(Eigen::Matrix2d{{1, -1e-9}, {0, 2}}, 1, {"x", "y"}, {"a", "b"}),
                     TableFormat::latex) ==
        "\\begin{bmatrix}\n  1.0 & 0.0 \\\\\n  0.0 & 2.0\n\\end{bmatrix}\n");
}

TEST_CASE("a scene keeps each kind of value through its file") {
  io::Scene scene;
  scene.set("mode", std::string("a \"quoted\"\nline"));
  scene.set("display.dark", true);
  scene.set("line.duration", 0.1 + 0.2);
  scene.set("line.count", 3);
  scene.set("line.a", test::pose_mm_deg(1, 2, 3, 10, 20, 30));
  const test::ScratchDirectory folder;
  const std::filesystem::path file = folder.write("scene.toml", io::scene_file_text(scene));
  CHECK(io::file_kind(file) == io::FileKind::scene);
  const io::Scene loaded = io::load_scene(file);
  CHECK(loaded.values() == scene.values());
  double duration = 0;
  CHECK(loaded.get("line.duration", duration));
  CHECK(duration == 0.1 + 0.2);
  CHECK_THROWS_WITH(loaded.get("line.duration", duration, 1, 2),
                    Catch::Contains("scene.toml, line") && Catch::Contains("from 1 to 2"));
  CHECK_THROWS_WITH(loaded.get("display.dark", duration), Catch::Contains("display.dark must be a number"));
}

TEST_CASE("a scene's lists may carry units") {
  const test::ScratchDirectory folder;
  std::vector<double> numbers;
  CHECK(io::load_scene(folder.write("scene.toml", "target = ['0.5 m', 'pi/2', '30°', 4]\n"))
            .get("target", numbers));
  CHECK(numbers == std::vector<double>{500, 90, 30, 4});
}

TEST_CASE("a scene finds its arm beside it after the folder has moved") {
  const test::ScratchDirectory folder;
  std::filesystem::create_directory(folder.path() / "old");
  io::save_robot(io::builtin_robot("ur3"), folder.path() / "old/arm.toml");
  io::Scene scene;
  scene.folder = folder.path() / "old";
  save_arm_and_task(State(load_arm({.name_or_path = (folder.path() / "old/arm.toml").string()})), scene);
  scene.folder = folder.path() / "new";
  std::filesystem::rename(folder.path() / "old", scene.folder);
  State state(load_arm({}));
  load_arm_and_task(state, scene);
  CHECK(state.robot().name() == "ur3");
}

TEST_CASE("sixteen branches keep their slots while the target moves") {
  State state(load_arm({.name_or_path = "sixteen"}));
  BranchList branches;
  branches.update(state, state.target, false, never_collides);
  REQUIRE(branches.rows().size() == 16);
  for (int step = 0; step < 10; ++step) {
    const std::vector<BranchRow> before = branches.rows();
    state.target.translation().x() += metres(0.2);
    REQUIRE(branches.update(state, state.target, false, never_collides));
    REQUIRE(branches.rows().size() == 16);
    for (const BranchRow& row : branches.rows())
      CHECK(distance_modulo_turns(state.robot(), row.solution.joints, before[row.slot].solution.joints) <
            radians(2));
  }
  CHECK_FALSE(branches.update(state, state.target, false, never_collides));
}

TEST_CASE("a colliding branch is marked and not selected") {
  State state(load_arm({.name_or_path = "ur3"}));
  BranchList branches;
  branches.update(state, state.target, false, [&](const Joints& joints) {
    return joints.isApprox(state.joints(), 1e-6) ? std::optional<std::string>("link 3 hits the box")
                                                 : std::nullopt;
  });
  const std::size_t own = branches.row_of(state.robot(), state.joints()).value();
  CHECK(branches.rows()[own].fault == "link 3 hits the box");
  CHECK(branches.selected().value() != own);

  BranchList blocked;
  blocked.update(state, state.target, false, [](const Joints&) { return "link 1 hits the wall"; });
  CHECK_FALSE(blocked.selected());
  CHECK(blocked.reason() == "every branch within the limits collides: link 1 hits the wall");
}

TEST_CASE("every built-in arm can follow its opening line") {
  for (const std::string& name : io::builtin_robot_names()) {
    INFO(name);
    const Solver solver(io::builtin_robot(name));
    const LinePlan plan = plan_line(solver, opening_line(solver));
    REQUIRE(plan.problem.empty());
    CHECK(plan.motion->line().length() > solver.robot().reach() / 10);
  }
}

TEST_CASE("a line that meets a limit offers a branch that does not") {
  // Joint 4 would pass 180°; with the wrist flipped it stays near 0.
  const Solver solver(io::builtin_robot("rv12l"));
  const Joints start = test::in_degrees({0, 30, 20, 165, 50, 0});
  const LinePlan plan =
      plan_line(solver, {.a = forward(solver.robot(), start),
                         .b = forward(solver.robot(), test::in_degrees({0, 30, 20, 195, 50, 20})),
                         .near = start});
  CHECK_THAT(plan.problem, Catch::Contains("joint 4"));
  const LineReview review = review_line(solver, *plan.motion, Workcell(solver.robot(), {}));
  REQUIRE_FALSE(review.alternatives.empty());
  CHECK(degrees(review.alternatives.front().start[3]) == Approx(-15));
}

TEST_CASE("a video's name is never read as an option, and an unfinished one leaves the old file") {
  const test::ScratchDirectory folder;
  const std::filesystem::path file = folder.write("-i $(x) %d.gif", "old\n");
  if (!Film::can_write_video()) {
    CHECK_THROWS_WITH(Film(file, 65, 65, 10), Catch::Contains("need ffmpeg"));
    return;
  }
  const std::vector<std::uint8_t> pixels(std::size_t{4} * 65 * 65, 200);
  Film(file, 65, 65, 10).add(pixels);
  CHECK(io::read_text_file(file) == "old\n");
  Film film(file, 65, 65, 10);
  film.add(pixels);
  film.finish();
  std::string signature(6, ' ');
  std::ifstream(file, std::ios::binary).read(signature.data(), 6);
  CHECK(signature == "GIF89a");
}

}  // namespace armscope::app
