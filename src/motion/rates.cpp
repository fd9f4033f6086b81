#include "motion/rates.hpp"

#include <Eigen/Jacobi>

namespace armscope {

Jacobian held_jacobian(const Robot& robot, const Joints& joints, Hold hold) {
  Jacobian columns = jacobian(robot, joints, Frame::base);
  if (hold == Hold::position) columns.bottomRows<3>().setZero();
  if (hold == Hold::direction) {
    const Vector3 z = forward(robot, joints).linear().col(2);
    for (auto column : columns.colwise()) column.tail<3>() -= z * z.dot(column.tail<3>());
  }
  return columns;
}

Twist bias_acceleration(const Robot& robot, const Joints& joints, const Joints& rates) {
  const Vector3 tip = forward(robot, joints).translation();
  const std::vector<Axis> axes = joint_axes(robot, joints);
  // Each link's velocity and acceleration, taken at the point of it that now lies at the tip.
  Vector3 linear = Vector3::Zero();
  Vector3 angular = Vector3::Zero();
  Twist bias = Twist::Zero();
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const Link& link = robot.links()[i];
    const Vector3 motion = axes[i].direction * (link.gain * rates[link.joint]);
    const bool turns = link.type == JointType::revolute;
    const Vector3 own_linear = turns ? motion.cross(tip - axes[i].point) : motion;
    const Vector3 own_angular = turns ? motion : Vector3::Zero();
    bias.head<3>() += angular.cross(own_linear) + linear.cross(own_angular);
    bias.tail<3>() += angular.cross(own_angular);
    linear += own_linear;
    angular += own_angular;
  }
  bias.head<3>() += angular.cross(linear);
  return bias;
}

double size_of(const Robot& robot, const Twist& twist) {
  return std::hypot(twist.head<3>().norm(), twist.tail<3>().norm() * robot.reach());
}

RateSolver::RateSolver(const Robot& robot, const Joints& joints, Hold hold, double damping,
                       const Joints& mobility)
    : jacobian_(held_jacobian(robot, joints, hold)) {
  const Eigen::Index n = joints.size();
  Joints column_scale = mobility.size() == n ? mobility : Joints::Ones(n);
  for (int j = 0; j < n; ++j) {
    if (robot.joints()[j].type == JointType::prismatic) column_scale[j] *= robot.reach();
  }
  Twist row_scale = Twist::Ones();
  row_scale.head<3>() /= robot.reach();

  // Rotates [J I; damping·I 0] to [R Y; 0 *], so that the damped inverse is R⁻¹·Y. The normal equations
  // would square the condition number, which a path that grazes a singularity cannot afford.
  using Work =
      Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor, max_joints + 1, max_joints + 6>;
  Work work = Work::Zero(n + 1, n + 6);
  work.diagonal().head(n).setConstant(damping);
  for (int row = 0; row < 6; ++row) {
    work.row(n).setZero();
    work.row(n).head(n) = row_scale[row] * jacobian_.row(row).cwiseProduct(column_scale.transpose());
    work(n, n + row) = row_scale[row];
    for (int j = 0; j < n; ++j) {
      Eigen::JacobiRotation<double> rotation;
      rotation.makeGivens(work(j, j), work(n, j));
      work.applyOnTheLeft(j, n, rotation.adjoint());
    }
  }
  inverse_ = work.topRightCorner(n, 6);
  for (Eigen::Index j = n; j-- > 0;) {
    for (Eigen::Index k = j + 1; k < n; ++k) inverse_.row(j) -= work(j, k) * inverse_.row(k);
    inverse_.row(j) /= work(j, j);
  }
  inverse_ = column_scale.asDiagonal() * inverse_;
}

Joints RateSolver::solve(const Twist& twist, const Joints& guess) const {
  // Each repeat takes the damping's bias away from the directions that are not lost.
  Joints solution = guess;
  for (int repeat = 0; repeat < 3; ++repeat) {
    const Twist missing = twist - jacobian_.lazyProduct(solution);
    solution += inverse_.lazyProduct(missing);
  }
  return solution;
}

}  // namespace armscope
