#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class ArmMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Arm"); }
};

}  // namespace

std::unique_ptr<Mode> make_arm_mode(Host& host) {
  return std::make_unique<ArmMode>(host);
}

}  // namespace armscope::ui
