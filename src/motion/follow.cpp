#include "motion/follow.hpp"

#include <algorithm>

#include "kinematics/landmarks.hpp"
#include "kinematics/solutions.hpp"
#include "motion/rates.hpp"
#include "motion/tracker.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

using Cause = PathFailure::Cause;

std::string singularity_phrase(const Solver& solver, const Joints& joints) {
  const std::string name = nearby_singularity(solver, joints);
  return name.empty() ? "a singularity" : "the " + name + " singularity";
}

/// A path may leave a singularity in a direction for which the free joint would first have to be turned.
std::optional<PathFailure> jump_at_start(const Solver& solver, const Path& path,
                                         const Trajectory& trajectory) {
  constexpr double instant = 1e-3;
  constexpr double noticeable = 0.02;
  const Joints& start = trajectory.first();
  if (nearby_singularity(solver, start).empty()) return std::nullopt;
  Joints jump = Joints::Zero(start.size());
  if (trajectory.end() >= 2 * instant) {
    const Joints soon = trajectory.at(instant).position;
    if ((soon - start).norm() > 10 * (trajectory.at(2 * instant).position - soon).norm()) jump = soon - start;
  } else if (path.hold == Hold::pose) {
    for (const Branch& branch : solver.solve(path.pose(instant), start)) {
      const Joints move = turn_towards(solver.robot(), branch.joints, start) - start;
      if (jump.isZero(0) || move.norm() < jump.norm()) jump = move;
    }
  }
  // Two joints turn against each other; the first of them is the free one.
  int joint = 0;
  const double largest = jump.cwiseAbs().maxCoeff();
  if (largest < noticeable) return std::nullopt;
  while (std::abs(jump[joint]) < 0.9 * largest) ++joint;
  return PathFailure{.cause = Cause::singularity,
                     .joint = joint,
                     .reason = "the arm starts in " + singularity_phrase(solver, start) + ", and joint " +
                               std::to_string(joint + 1) + " would have to jump by " +
                               joint_text(solver.robot().joints()[joint], std::abs(jump[joint]), 1) +
                               " to leave it this way"};
}

bool is_reachable(const Solver& solver, const Pose& target, Hold hold, const Joints& near) {
  if (hold == Hold::pose) return !solver.solve(target, near).empty();
  return !inverse_position(solver, target.translation(), near).all.empty();
}

/// Why the tracker could not go on from the end of `trajectory`.
PathFailure stall_of(const Solver& solver, const Path& path, const Trajectory& trajectory) {
  const Robot& robot = solver.robot();
  const double s = trajectory.end();
  const Joints& here = trajectory.last();
  const double gap =
      size_of(robot, displacement(path.pose(s), path.pose(std::min(s + 1e-9, 1.0)), path.hold));
  if (gap > 1e-5) return {.cause = Cause::broken_path, .s = s, .reason = "the path itself has a jump"};

  const Pose ahead = path.pose(std::min(s + 2e-3, 1.0));
  const int needed = path.hold == Hold::pose ? 6 : 5;
  if (path.hold != Hold::position && robot.joint_count() < needed &&
      is_reachable(solver, ahead, Hold::position, here)) {
    return {.s = s,
            .reason = "with " + std::to_string(robot.joint_count()) +
                      " joints the arm cannot give the tool the orientation that the path asks for"};
  }
  int joint = 0;
  trajectory.knots[trajectory.knots.size() / 2 + (trajectory.knots.size() - 1) / 2].slope.cwiseAbs().maxCoeff(
      &joint);
  if (is_reachable(solver, ahead, path.hold, here)) {
    return {.cause = Cause::singularity,
            .s = s,
            .joint = joint,
            .reason = singularity_phrase(solver, here) + " ends this branch: joint " +
                      std::to_string(joint + 1) + " would need unlimited speed"};
  }
  std::string reason = "the path leaves the arm's reach";
  if (!is_reachable(solver, path.pose(1), path.hold, here)) {
    const Solutions at_end = path.hold == Hold::pose
                                 ? inverse(solver, path.pose(1), here)
                                 : inverse_position(solver, path.pose(1).translation(), here);
    if (at_end.reason.starts_with("out of reach")) reason += "; its end is " + at_end.reason;
  }
  return {.s = s, .reason = reason};
}

/// The farthest that a joint goes beyond `violation.limit` before it comes back.
LimitViolation worst_of_excursion(std::span<const Trajectory> trajectories, double from,
                                  LimitViolation violation) {
  const double side = violation.value > violation.limit ? 1 : -1;
  for (const Trajectory& trajectory : trajectories) {
    for (const double s : trajectory.turning_points()) {
      if (s < from) continue;
      const double value = trajectory.at(s).position[violation.joint];
      if (side * (value - violation.limit) < 0) return violation;
      if (side * (value - violation.value) > 0) violation.value = value;
    }
    from = 0;
  }
  return violation;
}

}  // namespace

std::string nearby_singularity(const Solver& solver, const Joints& joints) {
  const std::optional<Landmarks> marks = landmarks(solver, joints);
  if (!marks || solver.method() == Method::general || solver.method() == Method::numerical) return {};
  const std::pair<double, const char*> distances[] = {
      {std::abs(std::sin(marks->wrist_bend)), "wrist"},
      {std::abs(std::sin(marks->elbow_bend)), "elbow"},
      {3 * std::abs(marks->ahead) / solver.robot().reach(), "shoulder"}};
  const auto& [distance, name] = *std::ranges::min_element(distances, {}, [](auto& d) { return d.first; });
  return distance < 0.15 ? name : "";
}

std::optional<PathFailure> first_beyond_limits(const Robot& robot, std::span<const Trajectory> trajectories) {
  if (const std::optional<LimitViolation> at_start = limit_violation(robot, trajectories.front().first())) {
    return PathFailure{Cause::joint_limit, 0, 0, at_start->joint, explain(robot, *at_start)};
  }
  for (std::size_t piece = 0; piece < trajectories.size(); ++piece) {
    const auto violation_at = [&](double s) {
      return limit_violation(robot, trajectories[piece].at(s).position);
    };
    double inside = 0;
    for (double outside : trajectories[piece].turning_points()) {
      if (!violation_at(outside)) {
        inside = outside;
        continue;
      }
      for (int halving = 0; halving < 40; ++halving) {
        const double middle = (inside + outside) / 2;
        (violation_at(middle) ? outside : inside) = middle;
      }
      const LimitViolation worst =
          worst_of_excursion(trajectories.subspan(piece), outside, *violation_at(outside));
      return PathFailure{Cause::joint_limit, piece, inside, worst.joint, explain(robot, worst)};
    }
  }
  return std::nullopt;
}

Following follow(const Solver& solver, std::span<const Path> course, const Joints& start,
                 const FollowOptions& options) {
  Following result;
  if (const std::optional<Landmarks> marks = landmarks(solver, start)) {
    result.posture = marks->posture;
    result.label = label(result.posture);
  }
  for (const Path& path : course) {
    const Joints from = result.trajectories.empty() ? start : result.trajectories.back().last();
    Trajectory& trajectory = result.trajectories.emplace_back(track(solver.robot(), path, from, options));
    if (options.progress.cancelled()) {
      result.failure = {.cause = Cause::cancelled, .reason = "cancelled"};
    } else if ((result.failure = jump_at_start(solver, path, trajectory))) {
      trajectory.knots.resize(1);
    } else if (trajectory.end() < 1) {
      result.failure = stall_of(solver, path, trajectory);
    }
    if (result.failure) {
      result.failure->piece = result.trajectories.size() - 1;
      break;
    }
  }
  if (auto beyond = first_beyond_limits(solver.robot(), result.trajectories)) result.failure = beyond;
  return result;
}

}  // namespace armscope
