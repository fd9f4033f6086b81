#include "cli/json_output.hpp"

#include <ostream>

#include "io/pose_text.hpp"

namespace armscope::cli {

Json joints_json(const Robot& robot, const Joints& joints) {
  return io::saved_joints(robot, joints);
}

Json point_json(const Vector3& point) {
  return io::saved_point(point);
}

Json pose_json(const Pose& pose) {
  return io::pose_numbers(pose);
}

void print_json(std::ostream& out, const Json& value) {
  // A file name need not be valid UTF-8.
  out << value.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
}

}  // namespace armscope::cli
