#pragma once

#include <vector>

#include "geometry/axis.hpp"
#include "robot/robot.hpp"

// Each function throws std::invalid_argument unless `joints` has one value per joint.
namespace armscope {

/// base_T_tool. Allocates nothing.
[[nodiscard]] Pose forward(const Robot& robot, const Joints& joints);

/// base_T_link for each of `robot.links()`: for a DH arm, the frames 1 to n of its convention.
[[nodiscard]] std::vector<Pose> link_poses(const Robot& robot, const Joints& joints);

/// The axis that each of `robot.links()` moves about or along, in the base frame.
[[nodiscard]] std::vector<Axis> joint_axes(const Robot& robot, const Joints& joints);

enum class Frame { base, tool };

/// Rows: the tool point's velocity v, then the angular velocity ω. One column per joint.
using Jacobian = Eigen::Matrix<double, 6, Eigen::Dynamic, Eigen::ColMajor, 6, max_joints>;

/// By vector products in the base frame, by differential transforms in the tool frame. Allocates nothing.
[[nodiscard]] Jacobian jacobian(const Robot& robot, const Joints& joints, Frame frame);

}  // namespace armscope
