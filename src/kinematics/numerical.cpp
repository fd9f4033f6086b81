#include "kinematics/numerical.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>

#include "kinematics/linearise.hpp"
#include "robot/joints.hpp"

namespace armscope {
namespace {

using Twist = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

constexpr double converged = 3e-15;

/// What is left to do, as a shift and a rotation vector in the base frame.
Twist remainder_to(const Goal& goal, const Pose& base_T_tool) {
  Twist rest = Twist::Zero();
  rest.head<3>() = goal.base_T_tool.translation() - base_T_tool.translation();
  if (goal.kind == Goal::Kind::pose) {
    const AxisAngle turn = to_axis_angle(goal.base_T_tool.linear() * base_T_tool.linear().transpose());
    rest.tail<3>() = turn.axis * turn.angle;
  } else if (goal.kind == Goal::Kind::direction) {
    const Vector3 now = base_T_tool.linear().col(2);
    const Vector3 wanted = goal.base_T_tool.linear().col(2);
    const Vector3 normal = now.cross(wanted);
    const Vector3 axis = normal.norm() > 0 ? normal.normalized() : Vector3(base_T_tool.linear().col(0));
    rest.tail<3>() = axis * std::atan2(normal.norm(), now.dot(wanted));
  }
  return rest;
}

Descent outcome(const Joints& joints, const Twist& rest) {
  const PoseError error{rest.head<3>().norm(), rest.tail<3>().norm()};
  return {joints, error, error.position < 8e-10 && error.rotation < 8e-9};
}

/// The problem at one configuration, with lengths and angles weighted to be comparable.
struct Iterate {
  Joints joints;
  Twist rest;
  Twist weighted_rest;
  Jacobian jacobian;
  double cost;
};

Iterate evaluate(const Robot& robot, const Goal& goal, const Joints& joints, const DescentOptions& options) {
  auto [base_T_tool, columns] = linearise(robot, joints);
  if (goal.kind == Goal::Kind::position) columns.bottomRows<3>().setZero();
  if (goal.kind == Goal::Kind::direction) {
    const Vector3 roll = base_T_tool.linear().col(2);
    for (auto column : columns.colwise()) column.tail<3>() -= roll * roll.dot(column.tail<3>());
  }
  if (options.locked_joint) columns.col(*options.locked_joint).setZero();
  Twist weights;
  weights << Vector3::Constant(2 / robot.reach()), Vector3::Constant(options.rotation_weight);
  const Twist rest = remainder_to(goal, base_T_tool);
  const Twist weighted = weights.cwiseProduct(rest);
  return {joints, rest, weighted, weights.asDiagonal() * columns, weighted.norm()};
}

Joints damped_step(const Jacobian& columns, const Twist& rest, double damping) {
  Matrix6 normal = Matrix6::Identity() * damping;
  for (const auto column : columns.colwise()) normal += column * column.transpose();
  return columns.transpose().lazyProduct(normal.llt().solve(rest).eval());
}

/// A joint that presses on its limit drops out, so that the others make up for it.
Joints step_within_limits(const Robot& robot, const Iterate& from, double damping) {
  Jacobian columns = from.jacobian;
  for (;;) {
    const Joints step = damped_step(columns, from.weighted_rest, damping);
    bool dropped = false;
    for (int i = 0; i < step.size(); ++i) {
      const Joint& joint = robot.joints()[i];
      if ((step[i] > 0 && from.joints[i] >= joint.upper) || (step[i] < 0 && from.joints[i] <= joint.lower)) {
        columns.col(i).setZero();
        dropped = true;
      }
    }
    if (!dropped) return clamp_to_limits(robot, from.joints + step);
  }
}

}  // namespace

PoseError goal_error(const Goal& goal, const Pose& base_T_tool) {
  return outcome({}, remainder_to(goal, base_T_tool)).error;
}

Descent descend(const Robot& robot, const Goal& goal, const Joints& seed, const DescentOptions& options) {
  Iterate best = evaluate(robot, goal, options.within_limits ? clamp_to_limits(robot, seed) : seed, options);
  // The damping shrinks with the error, so the end game is Newton's, even on a singular solution.
  double caution = 0.1;
  int stalls = 0;
  for (int i = 0; i < options.max_iterations && best.cost > converged && stalls < 6; ++i) {
    const double damping = caution * best.cost * std::min(best.cost * 10, 1.0) + 1e-14;
    const Joints next = options.within_limits
                            ? step_within_limits(robot, best, damping)
                            : Joints(best.joints + damped_step(best.jacobian, best.weighted_rest, damping));
    const Iterate trial = evaluate(robot, goal, next, options);
    if (trial.cost < best.cost) {
      stalls = trial.cost > best.cost * (1 - 1e-4) ? stalls + 1 : 0;
      best = trial;
      caution = std::max(caution / 3, 1e-3);
    } else {
      if (best.cost < 10 * converged || damping > 1e3) break;
      caution = std::max(caution * 8, 1e-13 / (best.cost * best.cost * 10));
    }
  }
  return outcome(best.joints, best.rest);
}

Descent polish(const Robot& robot, const Pose& base_T_tool, const Joints& seed) {
  const Goal goal{base_T_tool};
  const double exact = converged * std::max(1.0, robot.reach());
  constexpr double longest_step = 0.3;
  Joints joints = seed;
  for (int i = 0; i < 16; ++i) {
    const Linearisation here = linearise(robot, joints);
    const Twist rest = remainder_to(goal, here.base_T_tool);
    if (rest.norm() < exact) return outcome(joints, rest);
    const Twist step = Matrix6(here.jacobian).partialPivLu().solve(rest);
    if (!step.allFinite()) break;
    joints += step * std::min(1.0, longest_step / step.norm());
    // The error after a step goes with the step's square: a cheap look will confirm that this was the last.
    if (step.norm() < 1e-8) {
      Descent last = outcome(joints, remainder_to(goal, forward(robot, joints)));
      if (last.reached) return last;
    }
  }
  return descend(robot, goal, seed, {.within_limits = false});
}

std::vector<Joints> search(const Robot& robot, const Goal& goal, const Joints& current) {
  constexpr int usual_seeds = 24;
  constexpr int most_seeds = 160;
  constexpr double same = 1e-4;
  std::vector<Joints> found;
  if (!(goal.base_T_tool.translation().norm() <= robot.reach() * (1 + 1e-9))) return found;

  bool any_within_limits = false;
  const auto try_from = [&](const Joints& seed, bool within_limits) {
    const Descent descent = descend(robot, goal, seed, {.within_limits = within_limits});
    if (!descent.reached) return;
    const Joints joints = turn_into_limits(robot, descent.joints, current);
    const auto is_same = [&](const Joints& other) {
      return distance_modulo_turns(robot, joints, other) < same;
    };
    if (std::ranges::any_of(found, is_same)) return;
    found.push_back(joints);
    any_within_limits |= !limit_violation(robot, joints);
  };
  try_from(current, true);
  std::mt19937_64 random(1);
  // Ignoring the limits finds more, and shows whether a longer search within them is worth while.
  for (int i = 0; i < usual_seeds || (i < most_seeds && !found.empty() && !any_within_limits); ++i) {
    try_from(random_joints(robot, random), i >= usual_seeds ? i % 4 != 0 : i % 3 == 0);
  }
  const auto rank = [&](const Joints& joints) {
    return std::pair{limit_violation(robot, joints).has_value(), (joints - current).squaredNorm()};
  };
  std::ranges::sort(found, {}, rank);
  return found;
}

Descent closest_approach(const Robot& robot, const Goal& goal, const Joints& current) {
  constexpr double strict = 300;
  const auto cost = [&](const Descent& descent) {
    return descent.error.position * 2 / robot.reach() + descent.error.rotation * 10;
  };
  std::mt19937_64 random(1);
  std::optional<Descent> best;
  for (int i = 0; i < 10; ++i) {
    Descent descent{.joints = i == 0 ? current : random_joints(robot, random)};
    for (const double weight : {1.0, 15.0, strict}) {
      descent = descend(robot, goal, descent.joints, {.within_limits = false, .rotation_weight = weight});
    }
    if (!best || cost(descent) < cost(*best)) best = descent;
  }
  return *best;
}

}  // namespace armscope
