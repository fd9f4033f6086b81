#include <algorithm>
#include <array>

#include "ui/modes/learn/topic.hpp"
#include "ui/widgets/controls.hpp"

namespace armscope::ui {
namespace {

class LearnMode : public Mode {
 public:
  explicit LearnMode(Host& window)
      : Mode(window),
        topics_{make_lessons_topic(window), make_dh_topic(window), make_ik_topic(window),
                make_orientation_topic(window), make_answer_topic(window)} {}

  void update(double seconds) override { topic().update(seconds); }

  void controls() override {
    if (segments("##topic", topic_, {"Lessons", "DH", "IK", "Turning", "Check"})) state.camera.stale = true;
    // The topic may have been chosen, here or by a lesson, since the window called `update`.
    topic().update(0);
    topic().controls();
  }

  [[nodiscard]] float bottom_height() const override { return topic().bottom_height(); }
  void bottom() override { topic().bottom(); }
  [[nodiscard]] bool shows_tool_pose() const override { return topic().shows_tool_pose(); }
  void draw(View& view) override { topic().draw(view); }
  [[nodiscard]] app::Playback* playback() override { return topic().playback(); }

  void save(io::Scene& scene) const override {
    scene.set("learn.topic", topic_names_[topic_]);
    for (const auto& each : topics_) each->save(scene);
  }

  void load(const io::Scene& scene) override {
    scene.get("learn.topic", topic_names_, topic_);
    for (const auto& each : topics_) each->load(scene);
  }

  void open(const std::filesystem::path& file) override { lessons().open(file); }
  [[nodiscard]] bool has_banner() const override { return lessons().has_banner(); }
  void banner() override { lessons().banner(); }

 private:
  [[nodiscard]] Mode& topic() const { return *topics_.at(topic_); }
  [[nodiscard]] Mode& lessons() const { return *topics_.front(); }

  const std::vector<std::string> topic_names_{"lessons", "dh", "ik", "orientation", "answer"};
  std::array<std::unique_ptr<Mode>, 5> topics_;
  int topic_ = 0;
};

}  // namespace

std::unique_ptr<Mode> make_learn_mode(Host& host) {
  return std::make_unique<LearnMode>(host);
}

}  // namespace armscope::ui
