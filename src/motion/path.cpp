#include "motion/path.hpp"

namespace armscope {

Twist displacement(const Pose& actual, const Pose& wanted, Hold hold) {
  Twist twist = Twist::Zero();
  twist.head<3>() = wanted.translation() - actual.translation();
  if (hold == Hold::pose) {
    const AxisAngle turn = to_axis_angle(wanted.linear() * actual.linear().transpose());
    twist.tail<3>() = turn.axis * turn.angle;
  } else if (hold == Hold::direction) {
    const Vector3 z = actual.linear().col(2);
    const Vector3 across = z.cross(wanted.linear().col(2));
    const double angle = std::atan2(across.norm(), z.dot(wanted.linear().col(2)));
    twist.tail<3>() = angle * (across.norm() > 0 ? across.normalized() : Vector3(actual.linear().col(0)));
  }
  return twist;
}

Line::Line(const Pose& start, const Pose& end)
    : from(start), to(end), turn(to_axis_angle(end.linear() * start.linear().transpose())) {}

Pose Line::at(double s) const {
  Pose pose = Pose::Identity();
  pose.linear() = rotation_about(turn.axis, s * turn.angle) * from.linear();
  pose.translation() = (1 - s) * from.translation() + s * to.translation();
  return pose;
}

Twist Line::twist() const {
  return (Twist() << to.translation() - from.translation(), turn.axis * turn.angle).finished();
}

Path Line::path() const {
  return {.pose = [line = *this](double s) { return line.at(s); }};
}

}  // namespace armscope
