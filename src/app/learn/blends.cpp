#include "app/learn/blends.hpp"

namespace armscope::app {

Eigen::Matrix3d OrientationPair::at(Blend blend, double share) const {
  if (blend == Blend::matrix_entries) return (1 - share) * to_rotation(from) + share * to_rotation(to);
  if (blend == Blend::roll_pitch_yaw) {
    return to_rotation({std::lerp(from.roll, to.roll, share), std::lerp(from.pitch, to.pitch, share),
                        std::lerp(from.yaw, to.yaw, share)});
  }
  const AxisAngle turn = shortest_turn();
  return rotation_about(turn.axis, share * turn.angle) * to_rotation(from);
}

AxisAngle OrientationPair::shortest_turn() const {
  return to_axis_angle(to_rotation(to) * to_rotation(from).transpose());
}

double OrientationPair::turning_rate(Blend blend, double share) const {
  if (blend != Blend::roll_pitch_yaw) return shortest_turn().angle;
  // The pitch axis is across the other two, which lean together by the pitch.
  const double roll = to.roll - from.roll;
  const double pitch = to.pitch - from.pitch;
  const double yaw = to.yaw - from.yaw;
  const double lean = std::sin(std::lerp(from.pitch, to.pitch, share));
  return std::sqrt(std::max(0.0, roll * roll + pitch * pitch + yaw * yaw - 2 * roll * yaw * lean));
}

double OrientationPair::total_turn(Blend blend) const {
  constexpr int pieces = 200;
  double sum = 0;
  for (int i = 0; i < pieces; ++i) sum += turning_rate(blend, (i + 0.5) / pieces);
  return sum / pieces;
}

}  // namespace armscope::app
