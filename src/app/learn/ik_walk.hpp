#pragma once

#include <array>
#include <string>
#include <vector>

#include "kinematics/landmarks.hpp"
#include "kinematics/solutions.hpp"

namespace armscope::app {

enum class IkChoice { shoulder, elbow, wrist };

/// One way of making the choices down to some level of the tree.
struct IkNode {
  int parent = -1;                     ///< In the level above.
  std::vector<std::size_t> solutions;  ///< Those that share these choices.
};

/// A closed-form solver's answers, sorted into the tree of its three two-way choices: 1 → 2 → 4 → 8.
struct IkWalk {
  Solutions solutions;
  std::vector<Landmarks> marks;               ///< One for each solution.
  std::array<IkChoice, 3> order{};            ///< In which the solver makes the choices.
  std::array<std::vector<int>, 3> solved;     ///< The joints that each choice settles, counted from 0.
  std::array<std::vector<IkNode>, 4> levels;  ///< All empty if the pose is out of reach.

  /// "front", "elbow up" or "wrist flipped", for a node of levels 1 to 3.
  [[nodiscard]] std::string name(int level, const IkNode& node) const;
  /// The node of this level that `solution` belongs to.
  [[nodiscard]] const IkNode& node_of(int level, std::size_t solution) const;
  /// Of a node's solutions, the one that is nearest to `joints`, preferring those within the limits.
  [[nodiscard]] std::size_t nearest(const Robot& robot, const IkNode& node, const Joints& joints) const;
};

[[nodiscard]] bool has_closed_form(const Solver& solver);

/// The arm must have a closed form.
[[nodiscard]] IkWalk ik_walk(const Solver& solver, const Pose& base_T_tool, const Joints& current);

}  // namespace armscope::app
