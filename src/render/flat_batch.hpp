#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <vector>

#include "render/draw_list.hpp"

namespace armscope::render {

/// Unlit triangles, already projected: the floor, and lines of any width with soft edges.
/// (The core profile only promises lines one pixel wide.)
class FlatBatch {
 public:
  struct Corner {
    glm::vec4 clip;
    glm::vec2 edge;  ///< Pixels from the line's middle, and the distance at which it has faded out.
    std::uint32_t colour;
  };

  FlatBatch(const Camera& camera, Size viewport);

  void add(const Segment& segment) { add_fading(segment, segment.colour); }
  void add_disc(const Floor& floor, const Colour& background);
  void add_grid(const Floor& floor, float width);

  [[nodiscard]] std::span<const Corner> corners() const { return corners_; }
  [[nodiscard]] std::span<const std::uint32_t> indices() const { return indices_; }

 private:
  void add_fading(const Segment& segment, const Colour& end_colour);

  glm::mat4 clip_from_world_;
  glm::vec2 half_viewport_;
  std::vector<Corner> corners_;
  std::vector<std::uint32_t> indices_;
};

}  // namespace armscope::render
