#include "planning/search/lattice_goal.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <functional>

#include "kinematics/forward.hpp"

namespace armscope {
namespace {

/// Takes a joint out of the normal equations: its step becomes 0.
void hold_joint(JointMatrix& normal, int joint, double diagonal) {
  normal.row(joint).setZero();
  normal.col(joint).setZero();
  normal(joint, joint) = diagonal;
}

/// A damped least-squares step, without the joints that it would push through a face of the box.
Joints step_in_box(JointMatrix normal, Joints downhill, const Joints& at, const PlaceBox& box) {
  while (true) {
    Joints step = normal.llt().solve(downhill);
    bool held = false;
    for (int i = 0; i < at.size(); ++i) {
      if ((step[i] < 0 && at[i] <= box.lowest[i]) || (step[i] > 0 && at[i] >= box.highest[i])) {
        hold_joint(normal, i, 1);
        downhill[i] = 0;
        held = true;
      }
    }
    if (!held) return step;
  }
}

/// Fincke and Pohst's enumeration of the places k in a box with |upper·(k - centre)| ≤ radius. `upper` is
/// triangular, so the last joint's range is known at once, and each other's once those after it are chosen.
struct PlaceEnumeration {
  JointMatrix upper;
  Joints centre;
  PlaceBox box;
  std::function<void(const Steps&)> visit;
  int nodes_left = 0;
  Steps place;

  void enumerate(int joint, double radius_squared) {
    if (joint < 0) return visit(place);
    double shift = 0;
    for (int j = joint + 1; j < centre.size(); ++j) shift += upper(joint, j) * (place[j] - centre[j]);
    const double stiffness = upper(joint, joint);
    const double middle = centre[joint] - shift / stiffness;
    const double half = std::sqrt(std::max(radius_squared, 0.0)) / stiffness;
    const auto first = static_cast<int>(std::max<double>(std::ceil(middle - half), box.lowest[joint]));
    const auto last = static_cast<int>(std::min<double>(std::floor(middle + half), box.highest[joint]));
    for (int k = first; k <= last && --nodes_left > 0; ++k) {
      place[joint] = k;
      const double used = stiffness * (k - middle);
      enumerate(joint - 1, radius_squared - used * used);
    }
  }
};

}  // namespace

PlaceBox PlaceBox::within(const Lattice& lattice, const Steps& place, int commands) const {
  const auto reach = static_cast<int>(std::min(1e9, static_cast<double>(commands) * lattice.max_steps()));
  return {lowest.array().max(place.array() - reach), highest.array().min(place.array() + reach)};
}

LatticeGoal::LatticeGoal(const PlanningContext& context, PointMove point)
    : target(std::move(point)),
      tolerance(context.tolerance),
      angle_tolerance(2 * context.lattice.controller().step),
      robot_(&context.solver.robot()),
      lattice_(&context.lattice),
      lever_(target.orientation ? 0.15 * robot_->reach() : 0) {}

LatticeGoal LatticeGoal::moved_to(const Vector3& position) const {
  LatticeGoal moved = *this;
  moved.target.position = position;
  return moved;
}

Joints LatticeGoal::joints(const Joints& posture) const {
  return lattice_->origin() + lattice_->pitch().cwiseProduct(posture);
}

LatticeGoal::Twist LatticeGoal::residual(const Joints& posture) const {
  const Pose tool = forward(*robot_, joints(posture));
  Twist twist = Twist::Zero();
  twist.head<3>() = target.position - tool.translation();
  if (target.orientation) {
    const AxisAngle turn = to_axis_angle(*target.orientation * tool.linear().transpose());
    twist.tail<3>() = lever_ * turn.angle * turn.axis;
  }
  return twist;
}

PoseError LatticeGoal::error(const Joints& posture) const {
  const Twist twist = residual(posture);
  return {twist.head<3>().norm(), target.orientation ? twist.tail<3>().norm() / lever_ : 0};
}

Landing LatticeGoal::landing(const Steps& place) const {
  const PoseError off = error(place.cast<double>());
  return {place, off, std::sqrt(off.position * off.position + std::pow(lever_ * off.rotation, 2))};
}

LatticeGoal::Linearised LatticeGoal::linearise(const Joints& posture, const Twist& residual) const {
  Jacobian columns = jacobian(*robot_, joints(posture), Frame::base);
  columns.bottomRows<3>() *= lever_;
  columns = columns * lattice_->pitch().asDiagonal();
  return {columns.transpose().lazyProduct(columns), columns.transpose().lazyProduct(residual)};
}

Joints LatticeGoal::settle(const Joints& seed, const PlaceBox& box) const {
  const auto inside = [&](const Joints& posture) -> Joints {
    return posture.cwiseMax(box.lowest.cast<double>()).cwiseMin(box.highest.cast<double>());
  };
  const double stiffest = std::pow(robot_->reach() * lattice_->controller().step, 2);
  Joints at = inside(seed);
  Twist off = residual(at);
  double damping = 1e-4;
  for (int i = 0; i < 80 && off.norm() > 1e-11 && damping < 10; ++i) {
    Linearised model = linearise(at, off);
    model.normal.diagonal().array() += damping * stiffest;
    const Joints next = inside(at + step_in_box(model.normal, model.downhill, at, box));
    const Twist next_off = residual(next);
    const double gain = 1 - next_off.norm() / off.norm();
    damping = std::max(damping * (gain > 0 ? 0.1 : 20), 1e-12);
    if (gain <= 0) continue;
    at = next;
    off = next_off;
    if (gain < 1e-5) break;
  }
  return at;
}

std::vector<Landing> LatticeGoal::landings_near(const Joints& ideal, const PlaceBox& box, int tries) const {
  JointMatrix normal = linearise(ideal, Twist::Zero()).normal;
  const double stiffest = std::max(normal.diagonal().maxCoeff(), 1e-30);
  std::vector<Landing> found;
  PlaceEnumeration search{.centre = ideal, .box = box, .nodes_left = 1000 + 50 * tries, .place = box.lowest};
  search.visit = [&](const Steps& place) {
    const Landing candidate = landing(place);
    if (met_by(candidate.error)) found.push_back(candidate);
  };

  // A joint that does not move the tool stays where it is. The others may go far together along the postures
  // that reach the goal, until the curvature of that set matters; the ridge on the diagonal stands for it.
  std::vector<int> free;
  for (int i = 0; i < ideal.size(); ++i) {
    if (normal(i, i) > 1e-14 * stiffest && box.lowest[i] < box.highest[i]) {
      normal(i, i) += stiffest * lattice_->controller().step / 4;
      free.push_back(i);
      continue;
    }
    hold_joint(normal, i, stiffest);
    search.centre[i] = std::clamp<double>(std::rint(ideal[i]), box.lowest[i], box.highest[i]);
    search.box.lowest[i] = search.box.highest[i] = static_cast<int>(search.centre[i]);
  }
  search.upper = normal.llt().matrixU();

  // The radius at which the ellipsoid's volume is `tries` cells of the lattice.
  const auto dimensions = static_cast<double>(std::max<std::size_t>(free.size(), 1));
  double log_volume = std::log(tries * std::tgamma(dimensions / 2 + 1) / std::pow(pi, dimensions / 2));
  for (const int i : free) log_volume += std::log(search.upper(i, i));
  search.enumerate(static_cast<int>(ideal.size()) - 1, std::exp(2 * log_volume / dimensions));
  if (found.empty())
    search.visit(ideal.array().rint().cast<int>().max(box.lowest.array()).min(box.highest.array()));
  std::ranges::stable_sort(found, {}, &Landing::miss);
  return found;
}

}  // namespace armscope
