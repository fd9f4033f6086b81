#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class JacobianMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Jacobian"); }
};

}  // namespace

std::unique_ptr<Mode> make_jacobian_mode(Host& host) {
  return std::make_unique<JacobianMode>(host);
}

}  // namespace armscope::ui
