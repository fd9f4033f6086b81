#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <memory>
#include <span>
#include <vector>

#include "render/colour.hpp"

namespace armscope::render {

struct Vertex {
  glm::vec3 position;
  glm::vec3 normal;
  std::uint32_t colour = 0xffffffff;  ///< `pack`ed. It multiplies the colour that the mesh is drawn in.
};

struct Bounds {
  glm::vec3 low{1e30F};
  glm::vec3 high{-1e30F};

  void include(const glm::vec3& point);
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  /// One bit of `index`, 0 to 7, per axis.
  [[nodiscard]] glm::vec3 corner(int index) const;
};

/// Triangles, anticlockwise seen from outside.
struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;
  Bounds bounds;
  bool two_sided = false;             ///< For open surfaces, and where the winding cannot be trusted.
  std::shared_ptr<const Mesh> rough;  ///< Fewer triangles, for shadows and for slow renderers in motion.

  [[nodiscard]] std::size_t triangle_count() const { return indices.size() / 3; }
  void add(const Vertex& vertex);

  /// Turns a profile of (distance along the axis, radius) about the axis. Sharp bends stay sharp.
  void add_lathe(const glm::vec3& origin, const glm::vec3& axis, std::span<const glm::vec2> profile,
                 int sides, const Colour& colour);
  void add_sphere(const glm::vec3& centre, float radius, int sides, const Colour& colour);
  /// `x`, `y` and `z` are right-handed and reach from the centre to three faces.
  void add_box(const glm::vec3& centre, const glm::vec3& x, const glm::vec3& y, const glm::vec3& z,
               const Colour& colour);
};

/// Shared, so that the renderer uploads it once and forgets it with its last owner.
using MeshPtr = std::shared_ptr<const Mesh>;

/// At most about `triangles` triangles, by merging the vertices in each cell of a grid.
[[nodiscard]] Mesh simplified(const Mesh& mesh, std::size_t triangles);

}  // namespace armscope::render
