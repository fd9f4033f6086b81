#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>
#include <span>

namespace armscope::render {

/// Looks at `centre` from a point on a sphere round it, with z up.
struct Camera {
  static constexpr float half_height = 0.25F;  ///< Of the picture, per unit of distance: a mild perspective.

  glm::vec3 centre{0};
  float azimuth = 0;  ///< Of the eye, from the x axis.
  float elevation = 0;
  float distance = 1;
  float aspect = 1;  ///< Width over height.

  [[nodiscard]] glm::vec3 backward() const;
  [[nodiscard]] glm::vec3 right() const;
  [[nodiscard]] glm::vec3 up() const;
  [[nodiscard]] glm::vec3 eye() const { return centre + backward() * distance; }
  [[nodiscard]] glm::mat4 view() const;
  [[nodiscard]] glm::mat4 projection() const;

  /// x and y are -1 to 1 across the picture, y up; z is the distance ahead of the eye.
  [[nodiscard]] glm::vec3 project(const glm::vec3& point) const;
  /// The unit direction from the eye through the picture at `x`, `y`.
  [[nodiscard]] glm::vec3 direction_through(float x, float y) const;

  /// Looks the same way, from as near as keeps `points` within the share `fill` of the picture.
  [[nodiscard]] Camera fitted(std::span<const glm::vec3> points, float fill) const;

  bool operator==(const Camera&) const = default;
};

}  // namespace armscope::render
