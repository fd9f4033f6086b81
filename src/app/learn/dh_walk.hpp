#pragma once

#include <array>
#include <string>

#include "robot/robot.hpp"

namespace armscope::app {

/// One of the four elementary motions of a DH row: a turn about, or a shift along, the moving frame's x or z.
struct DhMotion {
  std::string symbol;  ///< "θ2", "a1"
  bool turns = false;
  int axis = 0;  ///< 0 for x, 2 for z.
  double amount = 0;
  bool is_variable = false;  ///< The joint's value is part of `amount`.

  [[nodiscard]] Pose pose(double share = 1) const;
  [[nodiscard]] std::string name() const;        ///< "Rz(θ2)"
  [[nodiscard]] std::string value_text() const;  ///< "35°" or "703 mm"
};

/// How frame i-1 is carried into frame i.
struct DhWalk {
  Pose start;  ///< Frame i-1 in the base frame.
  std::array<DhMotion, 4> motions;

  /// The product of the motions so far; `progress` counts them from 0 to 4.
  [[nodiscard]] Pose product(double progress = 4) const;
};

/// One for each row of `table`, which is `equivalent_dh` of `robot`.
[[nodiscard]] std::vector<DhWalk> dh_walks(const Robot& robot, const DhTable& table, const Joints& joints);

}  // namespace armscope::app
