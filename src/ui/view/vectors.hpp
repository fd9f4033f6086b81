#pragma once

#include <glm/mat4x4.hpp>

#include "geometry/pose.hpp"

// Between the library's Eigen types and the renderer's GLM types.
namespace armscope::ui {

inline glm::vec3 to_glm(const Vector3& vector) {
  return {vector.x(), vector.y(), vector.z()};
}

inline Vector3 to_eigen(const glm::vec3& vector) {
  return {vector.x, vector.y, vector.z};
}

/// Takes the unit vectors to the columns of `axes`, and the origin to `origin`.
inline glm::mat4 to_glm(const Eigen::Matrix3d& axes, const Vector3& origin) {
  glm::mat4 matrix{1};
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) matrix[column][row] = static_cast<float>(axes(row, column));
    matrix[3][row] = static_cast<float>(origin[row]);
  }
  return matrix;
}

inline glm::mat4 placement(const Pose& pose) {
  return to_glm(pose.linear(), pose.translation());
}

}  // namespace armscope::ui
