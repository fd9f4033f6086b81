#pragma once

#include <vector>

#include "robot/robot.hpp"

namespace armscope {

/// An incremental controller. Within a command all joints move linearly together.
/// A prismatic joint moves as many millimetres as a revolute one moves degrees.
struct Controller {
  double step = radians(0.1);    ///< Every increment is a multiple of it,
  double max_step = radians(2);  ///< and none is larger than this.
};

/// A whole number of steps for each joint: a command, or a place on a `Lattice`. Sums of these are exact,
/// so rounding errors never accumulate.
using Steps = Eigen::Matrix<int, Eigen::Dynamic, 1, Eigen::ColMajor, max_joints, 1>;
using Commands = std::vector<Steps>;

/// The configurations that a controller can take an arm to from `origin`.
class Lattice {
 public:
  /// Throws std::invalid_argument unless the step is positive and at most `max_step`.
  Lattice(const Robot& robot, const Controller& controller, const Joints& origin);

  [[nodiscard]] const Controller& controller() const { return controller_; }
  [[nodiscard]] const Joints& origin() const { return origin_; }
  [[nodiscard]] const Joints& pitch() const { return pitch_; }  ///< One step of each joint.
  [[nodiscard]] int max_steps() const { return max_steps_; }    ///< Of one joint in one command.

  [[nodiscard]] Joints joints(const Steps& place) const {
    return origin_ + pitch_.cwiseProduct(place.cast<double>());
  }
  /// `joints` in steps from the origin, not rounded.
  [[nodiscard]] Joints coordinates(const Joints& joints) const {
    return (joints - origin_).cwiseQuotient(pitch_);
  }
  /// The nearest place within the joint limits.
  [[nodiscard]] Steps nearest(const Joints& joints) const;

  /// The joint limits.
  [[nodiscard]] const Steps& lowest() const { return lowest_; }
  [[nodiscard]] const Steps& highest() const { return highest_; }
  [[nodiscard]] bool contains(const Steps& place) const {
    return (place.array() >= lowest_.array()).all() && (place.array() <= highest_.array()).all();
  }

  [[nodiscard]] int fewest_commands(const Steps& travel) const {
    return (travel.cwiseAbs().maxCoeff() + max_steps_ - 1) / max_steps_;
  }

 private:
  Controller controller_;
  Joints origin_;
  Joints pitch_;
  int max_steps_ = 0;
  Steps lowest_;
  Steps highest_;
};

/// `count` commands that add up to `travel` with the least Σ‖P‖²: each joint's increments differ by one step
/// at most, and the arm stays within half a step of the straight line in joint space.
[[nodiscard]] Commands spread_evenly(const Steps& travel, int count);

/// Σ‖P‖², in steps squared.
[[nodiscard]] double roughness(const Commands& commands);

}  // namespace armscope
