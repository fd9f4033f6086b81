#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/numbers.hpp"
#include "robot/robot.hpp"

// Joints, points and poses between text (millimetres and degrees) and the library (metres and radians).
// Each `parse_` function throws std::invalid_argument with the cause.
namespace armscope::io {

[[nodiscard]] Measure measure_of(const Joint& joint);

[[nodiscard]] Joints parse_joints(std::string_view text, const Robot& robot);
[[nodiscard]] Vector3 parse_point(std::string_view text);

/// "x,y,z,roll,pitch,yaw", or a matrix of 12 or 16 numbers as `parse_matrix` reads it.
[[nodiscard]] Pose parse_pose(std::string_view text);

/// Row by row, as pasted from MATLAB, NumPy, LaTeX or a spreadsheet: 4×4, 3×4, or a 3×3 rotation that is
/// placed at `position`. It is projected to the nearest rotation.
[[nodiscard]] Pose parse_matrix(std::string_view text, const Vector3& position = Vector3::Zero());

/// From and to x, y, z, roll, pitch and yaw in millimetres and degrees.
[[nodiscard]] Pose pose_from_numbers(const std::vector<double>& numbers);
[[nodiscard]] std::vector<double> pose_numbers(const Pose& pose);

/// From one value per joint in degrees or millimetres. Throws if the count is wrong.
[[nodiscard]] Joints joints_from_numbers(const std::vector<double>& numbers, const Robot& robot);

/// For files: millimetres and degrees, as short as they can be and still load back the same.
[[nodiscard]] double saved_joint_value(const Joint& joint, double value);
[[nodiscard]] std::vector<double> saved_joints(const Robot& robot, const Joints& joints);
[[nodiscard]] std::vector<double> saved_point(const Vector3& point);
[[nodiscard]] std::vector<double> saved_rpy(const Rotation& rotation);
[[nodiscard]] std::vector<double> saved_pose(const Pose& pose);

}  // namespace armscope::io
