#include "render/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numbers>
#include <unordered_map>

namespace armscope::render {
namespace {

constexpr float half_turn = std::numbers::pi_v<float>;

struct Ring {
  glm::vec2 point;  ///< Along the axis, and away from it.
  glm::vec2 normal;
  bool joins_previous = true;
};

/// One ring at each gentle bend of the profile and two at each sharp one.
std::vector<Ring> rings_of(std::span<const glm::vec2> profile) {
  constexpr float gentle = 0.6F;  // The cosine of 53°.
  std::vector<Ring> rings;
  for (std::size_t i = 1; i < profile.size(); ++i) {
    const glm::vec2 step = profile[i] - profile[i - 1];
    if (!(glm::length(step) > 0)) continue;
    const glm::vec2 normal = glm::normalize(glm::vec2{-step.y, step.x});
    if (!rings.empty() && glm::dot(rings.back().normal, normal) > gentle) {
      // The longer face decides, so that a small chamfer does not bend the shading of a whole tube.
      const float before = glm::distance(rings.back().point, rings[rings.size() - 2].point);
      rings.back().normal = glm::normalize(rings.back().normal * before + normal * glm::length(step));
    } else {
      rings.push_back({profile[i - 1], normal, false});
    }
    rings.push_back({profile[i], normal});
  }
  return rings;
}

/// A number for the grid cell that holds `position`.
std::uint64_t cell_key(const glm::vec3& position, const Bounds& bounds, float cell) {
  const glm::vec3 place = (position - bounds.low) / cell;
  return static_cast<std::uint64_t>(place.x) << 40 | static_cast<std::uint64_t>(place.y) << 20 |
         static_cast<std::uint64_t>(place.z);
}

/// 0 to 5: the face of a cube that `normal` points through.
std::size_t facing(const glm::vec3& normal) {
  const glm::vec3 size = glm::abs(normal);
  const int axis = size.x > size.y ? (size.x > size.z ? 0 : 2) : (size.y > size.z ? 1 : 2);
  return 2 * axis + (normal[axis] < 0 ? 1 : 0);
}

/// The vertices of a cell move to their mean, and keep one normal for each way that they face.
Mesh clustered(const Mesh& mesh, float cell) {
  std::unordered_map<std::uint64_t, std::uint32_t> numbers;
  std::vector<std::uint32_t> cell_of;
  std::vector<glm::vec3> sums;
  std::vector<float> counts;
  for (const Vertex& vertex : mesh.vertices) {
    const auto [entry, is_new] =
        numbers.try_emplace(cell_key(vertex.position, mesh.bounds, cell), sums.size());
    if (is_new) {
      sums.emplace_back(0);
      counts.push_back(0);
    }
    cell_of.push_back(entry->second);
    sums[entry->second] += vertex.position;
    ++counts[entry->second];
  }

  Mesh result{.two_sided = mesh.two_sided};
  std::vector<int> merged(6 * sums.size(), -1);
  for (std::size_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
    const std::span<const std::uint32_t> corners{&mesh.indices[first], 3};
    const auto apart = [&](int i, int j) { return cell_of[corners[i]] != cell_of[corners[j]]; };
    if (!(apart(0, 1) && apart(1, 2) && apart(2, 0))) continue;
    for (const std::uint32_t corner : corners) {
      const Vertex& vertex = mesh.vertices[corner];
      const std::size_t number = cell_of[corner];
      int& index = merged[6 * number + facing(vertex.normal)];
      if (index < 0) {
        index = static_cast<int>(result.vertices.size());
        result.add({sums[number] / counts[number], glm::vec3{0}, vertex.colour});
      }
      result.vertices[index].normal += vertex.normal;
      result.indices.push_back(index);
    }
  }
  return result;
}

}  // namespace

void Bounds::include(const glm::vec3& point) {
  low = glm::min(low, point);
  high = glm::max(high, point);
}

glm::vec3 Bounds::corner(int index) const {
  return {(index & 1) != 0 ? high.x : low.x, (index & 2) != 0 ? high.y : low.y,
          (index & 4) != 0 ? high.z : low.z};
}

void Mesh::add(const Vertex& vertex) {
  vertices.push_back(vertex);
  bounds.include(vertex.position);
}

void Mesh::add_lathe(const glm::vec3& origin, const glm::vec3& axis, std::span<const glm::vec2> profile,
                     int sides, const Colour& colour) {
  const glm::vec3 u =
      glm::normalize(glm::cross(axis, std::abs(axis.x) < 0.7F ? glm::vec3{1, 0, 0} : glm::vec3{0, 1, 0}));
  const glm::vec3 v = glm::cross(axis, u);
  float previous_radius = 0;
  for (const Ring& ring : rings_of(profile)) {
    const auto first = static_cast<std::uint32_t>(vertices.size());
    for (int side = 0; side < sides; ++side) {
      const float angle = 2 * half_turn * side / sides;
      const glm::vec3 out = u * std::cos(angle) + v * std::sin(angle);
      add({origin + axis * ring.point.x + out * ring.point.y, axis * ring.normal.x + out * ring.normal.y,
           pack(colour)});
      if (!ring.joins_previous) continue;
      const std::uint32_t here = first + side;
      const std::uint32_t next = first + (side + 1) % sides;
      if (previous_radius > 0) indices.insert(indices.end(), {here - sides, next - sides, next});
      if (ring.point.y > 0) indices.insert(indices.end(), {here - sides, next, here});
    }
    previous_radius = ring.point.y;
  }
}

void Mesh::add_sphere(const glm::vec3& centre, float radius, int sides, const Colour& colour) {
  const int steps = std::max(sides / 2, 4);
  std::vector<glm::vec2> profile;
  for (int i = 0; i <= steps; ++i) {
    const float angle = half_turn * i / steps;
    profile.emplace_back(-radius * std::cos(angle), i % steps == 0 ? 0 : radius * std::sin(angle));
  }
  const std::size_t first = vertices.size();
  add_lathe(centre, {0, 0, 1}, profile, sides, colour);
  for (std::size_t i = first; i < vertices.size(); ++i)
    vertices[i].normal = (vertices[i].position - centre) / radius;
}

void Mesh::add_box(const glm::vec3& centre, const glm::vec3& x, const glm::vec3& y, const glm::vec3& z,
                   const Colour& colour) {
  const auto add_face = [&](const glm::vec3& out, const glm::vec3& u, const glm::vec3& v) {
    const auto first = static_cast<std::uint32_t>(vertices.size());
    for (const glm::vec3& corner : {-u - v, u - v, u + v, v - u})
      add({centre + out + corner, glm::normalize(out), pack(colour)});
    indices.insert(indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
  };
  add_face(x, y, z);
  add_face(-x, z, y);
  add_face(y, z, x);
  add_face(-y, x, z);
  add_face(z, x, y);
  add_face(-z, y, x);
}

Mesh simplified(const Mesh& mesh, std::size_t triangles) {
  const float diagonal = glm::distance(mesh.bounds.low, mesh.bounds.high);
  if (mesh.triangle_count() <= triangles || !(diagonal > 0) || !std::isfinite(diagonal)) return mesh;
  // A surface meets a number of cells that falls with the square of their size.
  float cell = diagonal / std::sqrt(static_cast<float>(triangles + 1));
  Mesh result = clustered(mesh, cell);
  while (result.triangle_count() > triangles) {
    cell *= 1.05F * std::sqrt(static_cast<float>(result.triangle_count()) / (triangles + 1));
    result = clustered(mesh, cell);
  }
  return result;
}

}  // namespace armscope::render
