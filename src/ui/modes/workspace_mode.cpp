#include "ui/mode.hpp"
#include "ui/widgets/text.hpp"

namespace armscope::ui {
namespace {

class WorkspaceMode : public Mode {
 public:
  using Mode::Mode;

  void controls() override { heading("Workspace"); }
};

}  // namespace

std::unique_ptr<Mode> make_workspace_mode(Host& host) {
  return std::make_unique<WorkspaceMode>(host);
}

}  // namespace armscope::ui
