#pragma once

#include "kinematics/branch.hpp"

namespace armscope::general {

/// The distinct solutions of one pose of an arm with six revolute joints, as they are found.
class Found {
 public:
  Found(const Robot& robot, const Pose& base_T_tool) : robot_(robot), target_(base_T_tool) {}

  /// Returns the index of the solution, new or not; `Branches::capacity` if there was no room.
  std::size_t add(const Joints& joints);
  [[nodiscard]] bool contains(const Joints& joints) const { return find(joints) < branches_.size(); }

  /// Solutions appear and vanish only in pairs whose Jacobians have opposite determinants, and far away there
  /// are none. So a complete set has as many of one sign as of the other.
  [[nodiscard]] bool balanced() const;
  [[nodiscard]] bool may_be_singular(std::size_t i) const;

  /// Where a joint is free there are endless solutions: this replaces them by those with that joint nearest
  /// to its value in `current`.
  void settle_free_joints(const Joints& current);

  [[nodiscard]] const Pose& target() const { return target_; }
  [[nodiscard]] const Branches& branches() const { return branches_; }

 private:
  [[nodiscard]] std::size_t find(const Joints& joints) const;

  const Robot& robot_;
  Pose target_;
  Branches branches_;
  std::array<double, Branches::capacity> determinants_{};
};

}  // namespace armscope::general
