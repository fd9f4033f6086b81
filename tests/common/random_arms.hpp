#pragma once

#include <random>

#include "robot/robot.hpp"

// Arms that nobody tuned the solver for. All have six revolute joints without limits.
namespace armscope::test {

enum class ArmKind {
  spherical_wrist,  ///< With every offset, twist and joint direction that the closed form allows.
  three_parallel,
  general,  ///< No axes meet or are parallel.
  special,  ///< Many zero lengths and right angles, in any pattern that leaves the arm six freedoms.
};

Robot random_arm(ArmKind kind, std::mt19937_64& random);

/// The arm as a calibration finds it: each axis tilted by up to `angle` and shifted in proportion.
Robot with_tilted_axes(const Robot& robot, double angle, std::mt19937_64& random);

}  // namespace armscope::test
