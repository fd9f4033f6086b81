#pragma once

#include <vector>

#include "kinematics/solutions.hpp"

namespace armscope {

/// Gives each solution a slot, such as a colour, that it keeps while the target moves.
class BranchTracker {
 public:
  /// One distinct slot below `Branches::capacity` for each solution. With a closed form it is the posture's
  /// index; otherwise it is the slot of the nearest solution that was seen before.
  [[nodiscard]] std::vector<int> assign(const Solver& solver, const std::vector<Solution>& solutions);

 private:
  struct Slot {
    Joints joints;  ///< As last seen; empty if never used.
    int absences = 0;
  };
  std::array<Slot, Branches::capacity> slots_;
};

}  // namespace armscope
