#pragma once

#include <map>
#include <set>

#include "io/urdf/mesh_search.hpp"
#include "io/urdf/tree.hpp"

namespace armscope::io {

/// A link of the tree that is carried by a body of the chain, and where it is in that body's frame.
struct CarriedLink {
  const UrdfLink* link;
  Pose pose;
  bool is_rigid;  ///< Fixed to the body, as opposed to a finger or a balancer that is frozen on it.
};

/// Gives bodies their shapes, loading each mesh once.
class BodyDresser {
 public:
  BodyDresser(const std::string& urdf_file, bool with_meshes);

  /// A body that lacks a mesh of its own gets no shapes of that kind, and so is a plain link.
  void dress(Body& body, const std::vector<CarriedLink>& carried);

  [[nodiscard]] std::vector<std::string> notes() const;  ///< About meshes that are missing or broken.

 private:
  std::vector<Shape> shapes_of(const std::vector<CarriedLink>& carried,
                               std::vector<UrdfShape> UrdfLink::*kind);
  const std::vector<Shape>& mesh_parts(const UrdfShape& shape);

  std::optional<MeshSearch> search_;
  std::map<std::pair<std::string, std::array<double, 3>>, std::vector<Shape>> loaded_;
  std::set<std::string> missing_;
  std::vector<std::string> faults_;
};

/// The centre line from a joint at the origin to the next one: along its own axis, across, and along the next
/// axis, as a casting would run. Straight where that would be a detour.
[[nodiscard]] std::vector<Vector3> spine_between(const Vector3& axis, const Vector3& next_point,
                                                 const Vector3& next_axis);

}  // namespace armscope::io
