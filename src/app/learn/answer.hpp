#pragma once

#include <optional>
#include <random>
#include <string>
#include <string_view>

#include "kinematics/solutions.hpp"

// Marks what a student has worked out on paper.
namespace armscope::app {

/// Room for working with two or three decimals.
inline constexpr PoseError answer_tolerance{.position = metres(1), .rotation = radians(0.2)};

struct Marking {
  Pose pose;                    ///< Where the answer puts the tool.
  std::optional<Joints> ghost;  ///< An arm that does so, if there is one.
  PoseError error;
  bool has_orientation = true;  ///< A student may give the position alone.
  bool correct = false;
  std::string remark;  ///< The likely slip, or the branch of a correct answer. May be empty.
};

/// The question is "where is the tool at `joints`?"; `answer` is a point, a pose or a matrix.
/// Both throw std::invalid_argument if the answer cannot be read.
[[nodiscard]] Marking mark_pose(const Solver& solver, const Joints& joints, std::string_view answer);

/// The question is "which joints reach `target`?"; any branch will do.
[[nodiscard]] Marking mark_joints(const Solver& solver, const Pose& target, std::string_view answer);

/// A configuration near the arm's showcase, in numbers that are kind to work with.
[[nodiscard]] Joints new_question(const Robot& robot, std::mt19937_64& random);

}  // namespace armscope::app
