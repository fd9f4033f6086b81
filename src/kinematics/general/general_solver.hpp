#pragma once

#include <vector>

#include "kinematics/general/found.hpp"

namespace armscope::general {

/// Every real solution of an arm with six revolute joints.
///
/// The arm and its target form a loop that can be read from any joint in either direction. Axes that meet or
/// are parallel make the elimination degenerate for some of those twelve readings, so the constructor tries
/// them and keeps the best. Where all degenerate, for the arm or for one pose, the links are bent a little
/// to make them general. Every answer is polished on the true arm, and must pass a check of completeness.
class GeneralSolver {
 public:
  explicit GeneralSolver(const Robot& robot);

  /// Adds to what was found already.
  void solve(Found& found) const;

 private:
  struct Reading {
    int first_joint;
    bool backwards;
    double bend;  ///< In radians, and as a share of the reach.
  };

  /// False if the elimination degenerated or one of its real roots led to no solution of its own.
  bool attempt(const Reading& reading, Found& found) const;
  [[nodiscard]] int count_failures(const Reading& reading) const;

  Robot robot_;
  std::vector<Reading> readings_;  ///< Best first.
};

}  // namespace armscope::general
