#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class ObstaclesMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Obstacles"); }
};

}  // namespace

std::unique_ptr<Mode> make_obstacles_mode(Host& host) {
  return std::make_unique<ObstaclesMode>(host);
}

}  // namespace armscope::ui
