#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class DesignMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Design"); }
};

}  // namespace

std::unique_ptr<Mode> make_design_mode(Host& host) {
  return std::make_unique<DesignMode>(host);
}

}  // namespace armscope::ui
