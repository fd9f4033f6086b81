#include "motion/controller.hpp"

#include <algorithm>
#include <stdexcept>

#include "robot/joints.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

constexpr double finest_step = radians(1e-5);
constexpr double farthest_place = 5e8;  // The difference of two places still fits an int.

int bounded_steps(double steps) {
  return static_cast<int>(std::clamp(steps, -farthest_place, farthest_place));
}

}  // namespace

Lattice::Lattice(const Robot& robot, const Controller& controller, const Joints& origin)
    : controller_(controller), origin_(origin), pitch_(origin.size()) {
  if (!(controller.step >= finest_step * (1 - 1e-9))) {
    throw std::invalid_argument("the controller's step must be at least 0.00001°");
  }
  const double ratio = controller.max_step / controller.step + 1e-9;
  if (!(ratio >= 1)) {
    throw std::invalid_argument("max_step, " + angle_text(controller.max_step, 5) +
                                ", is less than one step, " + angle_text(controller.step, 5));
  }
  max_steps_ = bounded_steps(ratio);
  lowest_.resize(origin.size());
  highest_.resize(origin.size());
  for (int i = 0; i < origin.size(); ++i) {
    const Joint& joint = robot.joints().at(i);
    pitch_[i] = joint.type == JointType::revolute ? controller.step : metres(degrees(controller.step));
    lowest_[i] = bounded_steps(std::ceil((joint.lower - limit_slack - origin[i]) / pitch_[i]));
    highest_[i] = bounded_steps(std::floor((joint.upper + limit_slack - origin[i]) / pitch_[i]));
  }
}

Steps Lattice::nearest(const Joints& joints) const {
  const Steps rounded = coordinates(joints).unaryExpr([](double x) { return bounded_steps(std::rint(x)); });
  return rounded.cwiseMax(lowest_).cwiseMin(highest_);
}

Commands spread_evenly(const Steps& travel, int count) {
  Commands commands;
  commands.reserve(count);
  Steps done = Steps::Zero(travel.size());
  for (int i = 1; i <= count; ++i) {
    const Steps due = travel.unaryExpr([&](int steps) {
      return static_cast<int>(std::floor(static_cast<double>(steps) * i / count + 0.5));
    });
    commands.emplace_back(due - done);
    done = due;
  }
  return commands;
}

double roughness(const Commands& commands) {
  double sum = 0;
  for (const Steps& command : commands) sum += command.cast<double>().squaredNorm();
  return sum;
}

}  // namespace armscope
