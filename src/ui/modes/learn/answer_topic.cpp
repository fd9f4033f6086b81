#include "app/learn/answer.hpp"
#include "io/numbers.hpp"
#include "io/pose_text.hpp"
#include "kinematics/forward.hpp"
#include "support/wording.hpp"
#include "ui/modes/learn/topic.hpp"
#include "ui/view/view.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/fields.hpp"

namespace armscope::ui {
namespace {

class AnswerTopic : public Mode {
 public:
  using Mode::Mode;

  void controls() override {
    if (segments("##question", asked_, {"Find the pose", "Find the joints"})) answer_.clear();
    heading(asks_for_pose() ? "Given these joints" : "Given this pose");
    if (Joints joints = state.destination(); asks_for_pose() && joint_fields("given", state.robot(), joints))
      state.set_joints(joints);
    if (!asks_for_pose() && pose_field("given", state.target)) follow_target();
    const float half = share_of_row(2);
    if (button("New question", {.width = half})) {
      state.glide_to(app::new_question(state.robot(), random_));
      answer_.clear();
    }
    ImGui::SameLine();
    if (button("Show an answer", {.width = half})) reveal();

    heading("My answer");
    ImGui::SetNextItemWidth(-1);
    text_field("##answer", answer_, asks_for_pose() ? "x, y, z, roll, pitch, yaw" : "θ1, θ2, …");
    show_marking();
  }

  /// It would give the answer away.
  [[nodiscard]] bool shows_tool_pose() const override { return false; }

  void draw(View& view) override {
    const Pose truth = asks_for_pose() ? forward(state.robot(), state.destination()) : state.target;
    view.frame(truth, view.unit());
    std::string fault;
    const std::optional<app::Marking> marking = mark(fault);
    if (!marking) return;
    const Colour colour = marking->correct ? theme().good : theme().accent;
    const Vector3 point = marking->pose.translation();
    if (marking->ghost) view.ghost(*marking->ghost, colour);
    if (marking->has_orientation) view.frame(marking->pose, view.unit(), "", 0.6F);
    view.line(truth.translation(), point, {.colour = colour, .width = 3, .on_top = true, .dashed = true});
    view.dot(point, colour);
    const std::string turn = marking->has_orientation ? " and " + angle_text(marking->error.rotation, 1) : "";
    view.label(point,
               marking->correct ? "my answer: correct"
                                : "my answer: " + length_text(marking->error.position, 1) + turn + " off",
               colour);
  }

  void save(io::Scene& scene) const override {
    scene.set("learn.question", question_names_[asked_]);
    scene.set("learn.answer", answer_);
  }

  void load(const io::Scene& scene) override {
    scene.get("learn.question", question_names_, asked_);
    scene.get("learn.answer", answer_);
  }

 private:
  [[nodiscard]] bool asks_for_pose() const { return asked_ == 0; }

  std::optional<app::Marking> mark(std::string& fault) const {
    if (answer_.empty()) return std::nullopt;
    try {
      return asks_for_pose() ? app::mark_pose(state.solver(), state.destination(), answer_)
                             : app::mark_joints(state.solver(), state.target, answer_);
    } catch (const std::invalid_argument& error) {
      fault = error.what();
      return std::nullopt;
    }
  }

  void show_marking() const {
    std::string fault;
    const std::optional<app::Marking> marking = mark(fault);
    if (!marking) {
      const char* const help =
          asks_for_pose() ? "In mm and degrees. The position alone will do, or the 4×4 matrix row by row."
                          : "In degrees, or as pi/2. Any branch will do.";
      paragraph(fault.empty() ? help : "Not yet readable: " + fault + ".", Tone::muted);
      return;
    }
    const auto tone = [](double error, double allowed) { return error <= allowed ? Tone::good : Tone::bad; };
    const PoseError& error = marking->error;
    readout("Position error", Quantity::length().text(error.position),
            tone(error.position, app::answer_tolerance.position));
    if (marking->has_orientation)
      readout("Rotation error", Quantity::angle().text(error.rotation),
              tone(error.rotation, app::answer_tolerance.rotation));
    notice((marking->correct ? "Correct. " : "Not yet. ") + marking->remark,
           marking->correct ? Tone::good : Tone::warning);
    if (!marking->ghost) paragraph("The arm cannot reach your pose, so there is no ghost.", Tone::muted);
  }

  void follow_target() {
    const Solutions solutions = inverse(state.solver(), state.target, state.destination());
    if (solutions.selected) state.glide_to_solution(solutions.all[*solutions.selected].joints, 0.4);
  }

  void reveal() {
    std::vector<double> numbers = io::pose_numbers(forward(state.robot(), state.destination()));
    if (!asks_for_pose()) {
      const Solutions solutions = inverse(state.solver(), state.target, state.destination());
      if (solutions.all.empty()) throw std::invalid_argument("There is no answer: " + solutions.reason + ".");
      numbers = io::saved_joints(state.robot(), solutions.all[solutions.selected.value_or(0)].joints);
    }
    answer_.clear();
    for (const double number : numbers)
      answer_ += (answer_.empty() ? "" : ", ") + io::exact_text(std::rint(100 * number) / 100);
  }

  const std::vector<std::string> question_names_{"pose", "joints"};
  int asked_ = 0;
  std::string answer_;
  std::mt19937_64 random_{std::random_device{}()};
};

}  // namespace

std::unique_ptr<Mode> make_answer_topic(Host& host) {
  return std::make_unique<AnswerTopic>(host);
}

}  // namespace armscope::ui
