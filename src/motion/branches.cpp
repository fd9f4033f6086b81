#include "motion/branches.hpp"

#include <algorithm>

#include "kinematics/landmarks.hpp"
#include "kinematics/solutions.hpp"
#include "motion/rates.hpp"
#include "motion/tracker.hpp"

namespace armscope {
namespace {

constexpr double start_damping = 1e-7;

/// The orientations to try where a path does not prescribe one.
std::vector<Rotation> orientations_to_try(const Solver& solver, const Path& path, const Rotation& current) {
  const bool quick = solver.method() == Method::spherical_wrist || solver.method() == Method::three_parallel;
  const auto pointing = [&](const Vector3& z) -> Rotation {
    Pose from = Pose::Identity();
    Pose to = from;
    from.linear() = current;
    to.linear().col(2) = z;
    const Vector3 turn = displacement(from, to, Hold::direction).tail<3>();
    return turn.isZero(0) ? current : rotation_about(turn.normalized(), turn.norm()) * current;
  };
  std::vector<Rotation> orientations;
  if (path.hold == Hold::direction) {
    const int spins = quick ? 12 : 6;
    for (int i = 0; i < spins; ++i) {
      orientations.emplace_back(pointing(path.pose(0).linear().col(2)) *
                                rotation_about(Vector3::UnitZ(), full_turn * i / spins));
    }
  } else if (solver.method() != Method::numerical) {
    const int directions = quick ? 64 : 16;  // On a Fibonacci spiral.
    for (int i = 0; i < directions; ++i) {
      const double z = 1 - (2 * i + 1.0) / directions;
      const double azimuth = i * full_turn / (std::numbers::phi * std::numbers::phi);
      const double across = std::sqrt(1 - z * z);
      orientations.push_back(pointing({across * std::cos(azimuth), across * std::sin(azimuth), z}));
    }
  }
  return orientations;
}

void add_starts(std::vector<PathStart>& starts, const Solutions& solutions) {
  for (const Solution& solution : solutions.all) {
    starts.push_back({solution.joints, solution.label, solution.posture});
  }
}

/// Joints that do not affect what the path holds have no reason to move.
void leave_idle_joints(const Solver& solver, const Path& path, const Joints& near, PathStart& start) {
  const Robot& robot = solver.robot();
  for (int j = 0; j < near.size(); ++j) {
    Joints idle = start.joints;
    idle[j] = near[j];
    const auto keeps_pose = [&](const Joints& joints) {
      return size_of(robot, displacement(forward(robot, joints), forward(robot, start.joints), path.hold)) <
             1e-12;
    };
    // The second test tells an idle joint from one that only happens to be free here.
    Joints elsewhere = start.joints.array() + 0.3;
    const bool always_idle = held_jacobian(robot, elsewhere, path.hold).col(j).norm() < 1e-12;
    if (always_idle && keeps_pose(idle)) start.joints = idle;
  }
  const std::optional<Landmarks> marks = landmarks(solver, start.joints);
  if (marks && marks->posture != start.posture) {
    start.posture = marks->posture;
    start.label = label(start.posture);
  }
}

/// At a singular start the free joint is put where the path needs it to be an instant later.
void add_starts_out_of_singularity(std::vector<PathStart>& starts, const Solver& solver, const Path& path,
                                   const Joints& near) {
  const Robot& robot = solver.robot();
  for (const Solution& soon : inverse(solver, path.pose(1e-7), near).all) {
    const Joints joints = settle(robot, path.pose(0), path.hold, soon.joints, 1e-4);
    const auto is_known = [&](const PathStart& known) {
      return distance_modulo_turns(robot, known.joints, joints) < 0.01;
    };
    if (std::ranges::any_of(starts, is_known)) continue;
    if (size_of(robot, displacement(forward(robot, joints), path.pose(0), path.hold)) > 1e-9) continue;
    starts.push_back({joints, soon.label + ", free joint turned", soon.posture});
  }
}

}  // namespace

std::vector<PathStart> path_starts(const Solver& solver, const Path& path, const Joints& near) {
  const Robot& robot = solver.robot();
  Pose target = path.pose(0);
  std::vector<PathStart> starts;
  if (path.hold == Hold::pose) {
    const Solutions solutions = inverse(solver, target, near);
    add_starts(starts, solutions);
    if (std::ranges::any_of(solutions.all, [](const Solution& one) { return one.singular.any(); })) {
      add_starts_out_of_singularity(starts, solver, path, near);
    }
  } else {
    // Position-only solutions serve as seeds too: an arm with few joints reaches no orientation picked
    // blindly.
    for (const Solution& seed : inverse_position(solver, target.translation(), near).all) {
      const Joints joints = settle(robot, target, path.hold, seed.joints, start_damping);
      if (size_of(robot, displacement(forward(robot, joints), target, path.hold)) > 1e-8) continue;
      starts.push_back({turn_into_limits(robot, joints, near), label(seed.posture), seed.posture});
    }
    for (const Rotation& orientation : orientations_to_try(solver, path, forward(robot, near).linear())) {
      target.linear() = orientation;
      add_starts(starts, assess(solver, solver.solve(target, near), target, near));
    }
    for (PathStart& start : starts) leave_idle_joints(solver, path, near, start);
  }

  const auto remoteness = [&](const PathStart& start) {
    const Joints move = to_display_units(robot, start.joints - near).cwiseAbs();
    return std::pair(limit_violation(robot, start.joints).has_value(), move.maxCoeff() + 0.01 * move.sum());
  };
  std::ranges::stable_sort(starts, {}, remoteness);
  std::vector<PathStart> distinct;
  for (const PathStart& start : starts) {
    const auto same = [&](const PathStart& other) { return (other.joints - start.joints).norm() < 1e-6; };
    if (std::ranges::none_of(distinct, same)) distinct.push_back(start);
  }
  return distinct;
}

Following follow_branch(const Solver& solver, std::span<const Path> course, const PathStart& start,
                        const Joints& near, const FollowOptions& options) {
  const Robot& robot = solver.robot();
  Following result = follow(solver, course, start.joints, options);
  if (result.failure && result.failure->cause == PathFailure::Cause::joint_limit) {
    Joints least = start.joints;
    Joints greatest = start.joints;
    for (const Trajectory& trajectory : result.trajectories) {
      const auto [low, high] = trajectory.range();
      least = least.cwiseMin(low);
      greatest = greatest.cwiseMax(high);
    }
    Joints shifted = start.joints;
    for (int j = 0; j < shifted.size(); ++j) {
      const double fewest = std::ceil((robot.joints()[j].lower - limit_slack - least[j]) / full_turn);
      const double most = std::floor((robot.joints()[j].upper + limit_slack - greatest[j]) / full_turn);
      if (!is_periodic(robot, j) || fewest > most) continue;
      shifted[j] += full_turn * std::clamp(std::rint((near[j] - shifted[j]) / full_turn), fewest, most);
    }
    if (shifted != start.joints) result = follow(solver, course, shifted, options);
  }
  result.label = start.label;
  result.posture = start.posture;
  return result;
}

}  // namespace armscope
