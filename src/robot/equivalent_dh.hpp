#pragma once

#include "robot/robot.hpp"

namespace armscope {

/// A DH table, with base and tool transforms, that moves as `robot` does: its own, if it has one in this
/// convention. There is a row for each of `robot.links()`; the variable of a coupled link's row is its own
/// motion, gain·q + offset. Axes within a microradian of parallel are taken as parallel, since their common
/// normal would lie kilometres away; all else is exact.
[[nodiscard]] DhTable equivalent_dh(const Robot& robot, DhConvention convention);

/// The same arm, with its name, limits and configurations, built from that table. It has no meshes.
/// Throws std::invalid_argument for an arm with coupled joints, which a table cannot express.
[[nodiscard]] Robot with_dh_table(const Robot& robot, DhConvention convention);

}  // namespace armscope
