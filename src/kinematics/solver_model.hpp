#pragma once

#include <mutex>

#include "kinematics/closed_form/fit.hpp"
#include "kinematics/general/general_solver.hpp"
#include "kinematics/posture.hpp"
#include "kinematics/simd/kernels.hpp"
#include "kinematics/solver.hpp"

namespace armscope {

/// What a solver works out about its arm once.
struct Solver::Model {
  Model(const Robot& arm, simd::InstructionSet instructions);

  /// Made on first use: choosing its readings takes milliseconds, and a polished closed form seldom needs it.
  [[nodiscard]] const general::GeneralSolver& general_solver() const;

  Robot robot;
  Method method = Method::numerical;
  std::optional<closed_form::Fit> fit;
  std::optional<PostureReader> postures;
  const simd::Kernels* kernels;  ///< Null: the scalar path.

 private:
  mutable std::once_flag general_made_;
  mutable std::optional<general::GeneralSolver> general_;
};

}  // namespace armscope
