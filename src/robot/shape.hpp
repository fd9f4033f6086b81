#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "geometry/pose.hpp"

namespace armscope {

/// A solid that belongs to a link. Boxes, spheres and cylinders are centred on `origin`.
struct Shape {
  struct Box {
    Vector3 size;
  };
  struct Sphere {
    double radius;
  };
  struct Cylinder {  ///< Along z.
    double radius;
    double length;
  };
  struct Mesh {  ///< In metres, with every scale already applied.
    std::vector<Eigen::Vector3f> positions;
    std::vector<Eigen::Vector3f> normals;  ///< One per position.
    std::vector<std::array<std::uint32_t, 3>> triangles;
  };

  std::variant<Box, Sphere, Cylinder, std::shared_ptr<const Mesh>> geometry;
  Pose origin = Pose::Identity();              ///< In the link's frame.
  std::optional<std::array<float, 3>> colour;  ///< Red, green and blue, 0 to 1.
};

/// What a link, or the base, looks like and collides as, in its own frame.
struct Body {
  std::string name;
  /// The centre line, from the link's own joint to the next joint (or to the tool point). It is drawn
  /// and checked as capsules where there are no shapes. Left empty, it is made a straight line.
  std::vector<Vector3> spine;
  std::vector<Shape> visual;
  std::vector<Shape> collision;
};

}  // namespace armscope
