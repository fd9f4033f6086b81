#include "kinematics/forward.hpp"

#include <stdexcept>

#include "kinematics/linearise.hpp"
#include "kinematics/simd/kernels.hpp"
#include "robot/model.hpp"

namespace armscope {
namespace {

void require_one_value_per_joint(const Robot::Model& model, const Joints& joints) {
  const std::size_t count = model.description.joints.size();
  if (static_cast<std::size_t>(joints.size()) == count) return;
  throw std::invalid_argument("the arm has " + std::to_string(count) + " joints, but " +
                              std::to_string(joints.size()) + " values were given");
}

double travel_of(const Link& link, const Joints& joints) {
  return link.gain * joints[link.joint] + link.offset;
}

/// The link's motion about or along z.
Pose z_motion(const Link& link, const Joints& joints) {
  const double travel = travel_of(link, joints);
  Pose motion = Pose::Identity();
  if (link.type == JointType::prismatic) {
    motion(2, 3) = travel;
  } else {
    motion(0, 0) = motion(1, 1) = std::cos(travel);
    motion(1, 0) = std::sin(travel);
    motion(0, 1) = -motion(1, 0);
  }
  return motion;
}

/// Shows `visit` each link with its axis in the base frame, and returns base_T_tool.
template <class Visit>
Pose walk_chain(const Robot::Model& model, const Joints& joints, Visit visit) {
  require_one_value_per_joint(model, joints);
  Pose pose = model.fixed.front();
  for (std::size_t i = 0; i < model.description.links.size(); ++i) {
    const Link& link = model.description.links[i];
    visit(link, Axis{pose.translation(), pose.linear().col(2)});
    // The motion touches two columns at most, so it is not worth a whole product.
    const Pose motion = z_motion(link, joints);
    auto& columns = pose.matrix();
    columns.leftCols<2>() = (columns.leftCols<2>() * motion.matrix().topLeftCorner<2, 2>()).eval();
    columns.col(3) += columns.col(2) * motion(2, 3);
    columns = (columns * model.fixed[i + 1].matrix()).eval();
  }
  return pose;
}

Jacobian tool_jacobian(const Robot::Model& model, const Joints& joints) {
  require_one_value_per_joint(model, joints);
  Jacobian columns = Jacobian::Zero(6, joints.size());
  Pose joint_T_tool = Pose::Identity();
  for (std::size_t i = model.description.links.size(); i-- > 0;) {
    const Link& link = model.description.links[i];
    joint_T_tool = z_motion(link, joints) * model.fixed[i + 1] * joint_T_tool;
    // With columns n, o, a and p, a turn about z moves the tool by ((p×n)z, (p×o)z, (p×a)z).
    const auto noa = joint_T_tool.linear();
    const Vector3 p = joint_T_tool.translation();
    auto column = columns.col(link.joint);
    if (link.type == JointType::prismatic) {
      column.head<3>() += link.gain * noa.row(2).transpose();
    } else {
      column.head<3>() += link.gain * (p.x() * noa.row(1) - p.y() * noa.row(0)).transpose();
      column.tail<3>() += link.gain * noa.row(2).transpose();
    }
  }
  return columns;
}

}  // namespace

Pose forward(const Robot& robot, const Joints& joints) {
  static const simd::Kernels* const kernels = simd::kernels_for(simd::best_instruction_set());
  const Robot::Model& model = robot.model();
  if (kernels == nullptr || !model.all_revolute)
    return walk_chain(model, joints, [](const Link&, const Axis&) {});

  require_one_value_per_joint(model, joints);
  std::array<double, max_joints> angles{};
  int count = 0;
  for (const Link& link : model.description.links) angles[count++] = travel_of(link, joints);
  Pose base_T_tool;
  kernels->chain_product(model.fixed.front().data(), angles.data(), count, base_T_tool.data());
  return base_T_tool;
}

Linearisation linearise(const Robot& robot, const Joints& joints) {
  // First the velocity of the point at the base's origin, as the tool point is only known at the end.
  Linearisation result{.jacobian = Jacobian::Zero(6, joints.size())};
  result.base_T_tool = walk_chain(robot.model(), joints, [&](const Link& link, const Axis& axis) {
    auto column = result.jacobian.col(link.joint);
    if (link.type == JointType::prismatic) {
      column.head<3>() += link.gain * axis.direction;
    } else {
      column.head<3>() += link.gain * axis.point.cross(axis.direction);
      column.tail<3>() += link.gain * axis.direction;
    }
  });
  for (auto column : result.jacobian.colwise()) {
    column.head<3>() += column.tail<3>().cross(result.base_T_tool.translation());
  }
  return result;
}

std::vector<Pose> link_poses(const Robot& robot, const Joints& joints) {
  require_one_value_per_joint(robot.model(), joints);
  std::vector<Pose> poses;
  poses.reserve(robot.links().size());
  Pose pose = Pose::Identity();
  for (const Link& link : robot.links()) {
    pose = pose * link.origin;
    if (link.type == JointType::prismatic) {
      pose.translate(link.axis * travel_of(link, joints));
    } else {
      pose.rotate(rotation_about(link.axis, travel_of(link, joints)));
    }
    pose = pose * link.tail;
    poses.push_back(pose);
  }
  return poses;
}

std::span<const Axis> joint_axes(const Robot& robot, const Joints& joints, AxisStorage& storage) {
  std::size_t count = 0;
  walk_chain(robot.model(), joints, [&](const Link&, const Axis& axis) { storage[count++] = axis; });
  return {storage.data(), count};
}

std::vector<Axis> joint_axes(const Robot& robot, const Joints& joints) {
  AxisStorage storage;
  const std::span<const Axis> axes = joint_axes(robot, joints, storage);
  return {axes.begin(), axes.end()};
}

Jacobian jacobian(const Robot& robot, const Joints& joints, Frame frame) {
  return frame == Frame::base ? linearise(robot, joints).jacobian : tool_jacobian(robot.model(), joints);
}

}  // namespace armscope
