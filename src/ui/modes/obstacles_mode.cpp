#include <utility>

#include "app/obstacle_editing.hpp"
#include "kinematics/forward.hpp"
#include "support/wording.hpp"
#include "ui/modes/obstacles/planner_comparison.hpp"
#include "ui/modes/obstacles/scene_editor.hpp"
#include "ui/obstacle_layer.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/fields.hpp"

namespace armscope::ui {
namespace {

class ObstaclesMode : public Mode {
 public:
  explicit ObstaclesMode(Host& window) : Mode(window), editor_(window), comparison_(window) {}

  void update(double seconds) override { comparison_.update(seconds); }

  void controls() override {
    if (segments("##page", page_, {"Scene", "Points", "Joints"})) editor_.obstacle = editor_.point = -1;
    if (page_ == scene_page) editor_.obstacle_controls();
    if (page_ == points_page) {
      editor_.point_controls();
      planner_controls();
    }
    if (Joints joints = state.destination(); page_ == joints_page && joint_sliders(state.robot(), joints)) {
      comparison_.playback().playing = false;
      state.set_joints(joints);
    }
    clearance_readout();
  }

  [[nodiscard]] float bottom_height() const override { return 12; }
  void bottom() override { comparison_.panel(); }

  void draw(View& view) override {
    if (editor_.draw(view)) page_ = editor_.point >= 0 ? points_page : scene_page;
    comparison_.draw(view);
    draw_start(view);
    draw_closest_pair(view);
    host.obstacles().inspect(editor_.obstacle);
  }

  [[nodiscard]] bool busy() const override { return comparison_.busy(); }
  [[nodiscard]] app::Playback* playback() override { return &comparison_.playback(); }

  void save(io::Scene& scene) const override {
    scene.set("obstacles.see_through", host.obstacles().see_through);
    scene.set("obstacles.plan", comparison_.automatic);
  }

  void load(const io::Scene& scene) override {
    scene.get("obstacles.see_through", host.obstacles().see_through);
    scene.get("obstacles.plan", comparison_.automatic);
  }

 private:
  enum Page : int { scene_page, points_page, joints_page };

  const Clearance& clearance() {
    const std::pair revisions(state.arm_revision(), state.task_revision());
    if (revisions != revisions_ || measured_at_ != state.joints()) {
      clearance_ = app::clearance_to_show(host.obstacles().cell(), state.joints());
      revisions_ = revisions;
      measured_at_ = state.joints();
    }
    return clearance_;
  }

  void planner_controls() {
    heading("Planning");
    PlannerOptions options = state.task().options;
    double tolerance = state.task().tolerance;
    int planner = static_cast<int>(options.planner);
    int seed = static_cast<int>(std::min<std::uint64_t>(options.seed, most_seed));
    bool changed = segments("Task uses", planner, {"Joint space", "Paper's"});
    changed |= number_field("Tolerance", tolerance, {"mm", 1000, 3, 1e-9, 1});
    changed |= number_field("Time limit", options.time_limit, {"s", 1, 1, 0.1, 3600});
    if (integer_field("Seed", seed, 0, most_seed)) {
      options.seed = seed;
      changed = true;
    }
    if (!changed) return;
    Task task = state.task();
    task.options = options;
    task.options.planner = static_cast<Planner>(planner);
    task.tolerance = tolerance;
    state.set_task(std::move(task));
  }

  void clearance_readout() {
    const Clearance& least = clearance();
    if (least.body < 0) return;
    heading("Clearance");
    const std::string sentence = host.obstacles().cell().explain(least);
    if (least.touching()) return notice(sentence, Tone::bad);
    paragraph(sentence);
  }

  void draw_start(View& view) {
    const Task& task = state.task();
    if (task.moves.empty() || (task.start.size() != 0 && task.start.size() != state.robot().joint_count()))
      return;
    const Joints start = start_of(state.robot(), task);
    const Vector3 tip = forward(state.robot(), start).translation();
    view.dot(tip, theme().muted);
    if (view.label(tip, "start", theme().muted) && view.clicked()) state.glide_to(start);
  }

  void draw_closest_pair(View& view) {
    const Clearance& least = clearance();
    if (least.body < 0 || least.touching()) return;
    const Colour colour =
        least.distance < state.robot().description().link_radius ? theme().warning : theme().text;
    view.line(least.on_arm, least.on_other, {.colour = colour, .on_top = true});
    view.dot(least.on_arm, colour, 3.5F);
    view.dot(least.on_other, colour, 3.5F);
    view.label((least.on_arm + least.on_other) / 2,
               length_text(least.distance, least.distance < 0.01 ? 2 : 1), colour);
  }

  static constexpr int most_seed = 999'999'999;

  SceneEditor editor_;
  PlannerComparison comparison_;
  int page_ = scene_page;
  Clearance clearance_;
  std::pair<int, int> revisions_{-1, -1};
  Joints measured_at_;
};

}  // namespace

std::unique_ptr<Mode> make_obstacles_mode(Host& host) {
  return std::make_unique<ObstaclesMode>(host);
}

}  // namespace armscope::ui
