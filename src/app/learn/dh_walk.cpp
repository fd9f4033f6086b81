#include "app/learn/dh_walk.hpp"

#include <algorithm>

#include "support/wording.hpp"

namespace armscope::app {

Pose DhMotion::pose(double share) const {
  Pose motion = Pose::Identity();
  if (turns) {
    motion.linear() = rotation_about(Vector3::Unit(axis), share * amount);
  } else {
    motion(axis, 3) = share * amount;
  }
  return motion;
}

std::string DhMotion::name() const {
  return std::string(turns ? "R" : "T") + (axis == 0 ? "x(" : "z(") + symbol + ")";
}

std::string DhMotion::value_text() const {
  return turns ? angle_text(amount) : length_text(amount);
}

Pose DhWalk::product(double progress) const {
  Pose pose = Pose::Identity();
  for (int i = 0; i < 4; ++i) pose = pose * motions.at(i).pose(std::clamp(progress - i, 0.0, 1.0));
  return pose;
}

std::vector<DhWalk> dh_walks(const Robot& robot, const DhTable& table, const Joints& joints) {
  const bool standard = table.convention == DhConvention::standard;
  std::vector<DhWalk> walks;
  Pose frame = table.base;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const DhRow& row = table.rows[i];
    const Link& link = robot.links()[i];
    const bool revolute = link.type == JointType::revolute;
    const double value = row.direction * (link.gain * joints[link.joint] + link.offset);
    const std::string z_index = std::to_string(i + 1);
    const std::string x_index = standard ? z_index : std::to_string(i);
    const DhMotion theta{"θ" + z_index, true, 2, row.theta + (revolute ? value : 0), revolute};
    const DhMotion d{"d" + z_index, false, 2, row.d + (revolute ? 0 : value), !revolute};
    const DhMotion a{"a" + x_index, false, 0, row.a};
    const DhMotion alpha{"α" + x_index, true, 0, row.alpha};
    walks.push_back({frame, standard ? std::array{theta, d, a, alpha} : std::array{alpha, a, theta, d}});
    frame = frame * walks.back().product();
  }
  return walks;
}

}  // namespace armscope::app
