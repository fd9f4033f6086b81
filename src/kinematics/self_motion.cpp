#include "kinematics/self_motion.hpp"

#include <algorithm>

#include "kinematics/forward.hpp"
#include "kinematics/numerical.hpp"
#include "kinematics/singularity.hpp"
#include "robot/joints.hpp"

namespace armscope {
namespace {

constexpr double self_motion_stride = radians(1.5);
constexpr std::size_t longest_self_motion = 2000;

/// Steps along `heading` and back onto the pose, again and again. True if it comes round to `start`.
bool trace_one_way(const Robot& robot, const Joints& start, Joints heading, std::vector<Joints>& steps) {
  const Goal goal{forward(robot, start)};
  for (Joints here = start; steps.size() < longest_self_motion;) {
    const Descent next = descend(robot, goal, here + heading * self_motion_stride, {.within_limits = false});
    const Joints moved = next.joints - here;
    if (!next.reached || limit_violation(robot, next.joints) || moved.norm() < self_motion_stride / 2) break;
    heading = moved.normalized();
    here = next.joints;
    steps.push_back(here);
    if (steps.size() > 10 && distance_modulo_turns(robot, here, start) < self_motion_stride) return true;
  }
  return false;
}

}  // namespace

SelfMotion trace_self_motion(const Robot& robot, const Joints& joints) {
  const Joints heading = idlest_direction(robot, joints).direction;
  std::vector<Joints> ahead;
  SelfMotion motion{.closed = trace_one_way(robot, joints, heading, ahead)};
  if (!motion.closed) trace_one_way(robot, joints, -heading, motion.steps);
  std::ranges::reverse(motion.steps);
  motion.start = motion.steps.size();
  motion.steps.push_back(joints);
  motion.steps.insert(motion.steps.end(), ahead.begin(), ahead.end());
  return motion;
}

Joints SelfMotion::at(const Robot& robot, double share) const {
  const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(steps.size() - 1);
  const auto before = static_cast<std::size_t>(place);
  const Joints& after = steps[std::min(before + 1, steps.size() - 1)];
  const Joints between = steps[before] + (after - steps[before]) * (place - static_cast<double>(before));
  const Descent exact = descend(robot, {forward(robot, steps[start])}, between);
  return exact.reached ? exact.joints : steps[before];
}

double SelfMotion::start_share() const {
  return steps.size() < 2 ? 0 : static_cast<double>(start) / static_cast<double>(steps.size() - 1);
}

}  // namespace armscope
