#pragma once

#include <optional>
#include <string>

#include "app/state.hpp"

namespace armscope::ui {

class View;

/// The open task's obstacles, as every mode sees them.
class ObstacleLayer {
 public:
  explicit ObstacleLayer(app::State& state) : state_(state) {}

  /// In every frame, after the mode's own `draw`: the obstacles, and `view.arm.tints` for links in contact.
  void draw(View& view);

  /// Why the arm cannot stand so, such as "link 3 hits the box"; nothing if it is clear.
  [[nodiscard]] std::optional<std::string> collision(const Joints& joints);

 private:
  app::State& state_;
};

}  // namespace armscope::ui
