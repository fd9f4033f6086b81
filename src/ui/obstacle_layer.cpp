#include "ui/obstacle_layer.hpp"

namespace armscope::ui {

void ObstacleLayer::draw(View& /*view*/) {}

std::optional<std::string> ObstacleLayer::collision(const Joints& /*joints*/) {
  return std::nullopt;
}

}  // namespace armscope::ui
