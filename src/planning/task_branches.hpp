#pragma once

#include "planning/task_paths.hpp"
#include "planning/task_plan.hpp"

// The choice of one branch for a whole course of paths.
namespace armscope {

/// Pieces of which each begins where the one before it ends.
class Course {
 public:
  /// The move `first`, and as many of the next ones as follow on from it. The tool is at `tool` before it.
  Course(const Task& task, std::size_t first, const Pose& tool);

  [[nodiscard]] const std::vector<PathPiece>& pieces() const { return pieces_; }
  [[nodiscard]] const std::vector<Path>& paths() const { return paths_; }

  /// The share of the whole length at a place on a piece.
  [[nodiscard]] double share(std::size_t piece, double s) const;

 private:
  std::vector<PathPiece> pieces_;
  std::vector<Path> paths_;
  std::vector<double> length_before_;
};

struct BranchCandidate {
  Following following;  ///< Its failure may be a collision too.
  BranchUse use;
  double cost = 0;  ///< The travel of the busiest joint at each moment, the approach included.
};

/// The branch that the arm is on, if at `joints` it already is at the course's start.
[[nodiscard]] std::optional<BranchCandidate> staying_candidate(const PlanningContext& context,
                                                               const Course& course, const Joints& joints);

/// Those that can follow the course come first, cheapest first; then the others, farthest first.
[[nodiscard]] std::vector<BranchCandidate> branch_candidates(const PlanningContext& context,
                                                             const Course& course, const Joints& from);

}  // namespace armscope
