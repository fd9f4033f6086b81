#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class LearnMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Learn"); }
};

}  // namespace

std::unique_ptr<Mode> make_learn_mode(Host& host) {
  return std::make_unique<LearnMode>(host);
}

}  // namespace armscope::ui
