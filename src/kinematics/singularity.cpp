#include "kinematics/singularity.hpp"

#include <Eigen/Eigenvalues>

#include "kinematics/forward.hpp"
#include "kinematics/solver_model.hpp"

namespace armscope {
namespace {

using JointMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, max_joints, max_joints>;

/// The eigenvalues of JᵀJ are the squared singular values of J, smallest first.
Eigen::SelfAdjointEigenSolver<JointMatrix> joint_spectrum(const Robot& robot, const Joints& joints) {
  Jacobian columns = jacobian(robot, joints, Frame::base);
  columns.topRows<3>() *= 2 / robot.reach();
  return Eigen::SelfAdjointEigenSolver<JointMatrix>(JointMatrix(columns.transpose().lazyProduct(columns)));
}

}  // namespace

JointDirection idlest_direction(const Robot& robot, const Joints& joints) {
  const auto spectrum = joint_spectrum(robot, joints);
  return {spectrum.eigenvectors().col(0), std::sqrt(std::abs(spectrum.eigenvalues()[0]))};
}

bool loses_rank(const Robot& robot, const Joints& joints) {
  const int spare_joints = std::max(robot.joint_count() - 6, 0);
  return joint_spectrum(robot, joints).eigenvalues()[spare_joints] < singular_swing * singular_swing;
}

Singularities singularities(const Solver& solver, const Joints& joints) {
  const Solver::Model& model = solver.model();
  const bool named_exactly = model.fit && model.fit->deviation < singular_swing;
  if (!named_exactly && !loses_rank(model.robot, joints)) return {};

  Singularities singular;
  if (const std::optional<Landmarks> marks = landmarks(solver, joints)) {
    const double loosely = named_exactly ? 1 : 100;
    singular = {.wrist = std::abs(std::sin(marks->wrist_bend)) < singular_swing * loosely,
                .elbow = std::abs(std::sin(marks->elbow_bend)) < singular_bend * loosely,
                .shoulder = std::abs(marks->ahead) < singular_swing * loosely * model.robot.reach()};
  }
  singular.other = !named_exactly && !singular.any();
  return singular;
}

}  // namespace armscope
