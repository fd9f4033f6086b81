#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class ProgramMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Program"); }
};

}  // namespace

std::unique_ptr<Mode> make_program_mode(Host& host) {
  return std::make_unique<ProgramMode>(host);
}

}  // namespace armscope::ui
