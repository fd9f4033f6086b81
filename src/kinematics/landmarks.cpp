#include "kinematics/landmarks.hpp"

#include "kinematics/forward.hpp"
#include "kinematics/solver_model.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

/// "axes 1 and 2 meet; axes 2 and 3 are parallel"
std::string neighbouring_axes_text(const Robot& robot) {
  const std::vector<Axis> axes = joint_axes(robot, robot.home());
  std::string text;
  for (std::size_t i = 0; i + 1 < axes.size(); ++i) {
    const bool parallel = axes[i].direction.cross(axes[i + 1].direction).norm() < 1e-4;
    if (!parallel && axes[i].distance_to(axes[i + 1]) > 1e-5 * robot.reach()) continue;
    text += (text.empty() ? "axes " : "; axes ") + std::to_string(i + 1) + " and " + std::to_string(i + 2) +
            (parallel ? " are parallel" : " meet");
  }
  return text.empty() ? "no neighbouring axes meet or are parallel" : text;
}

std::string chain_text(const Robot& robot) {
  std::string letters;
  for (const Joint& joint : robot.joints()) letters += joint.type == JointType::revolute ? 'R' : 'P';
  const std::size_t coupled = robot.links().size() - robot.joints().size();
  return letters + " chain" + (coupled > 0 ? " and " + std::to_string(coupled) + " coupled" : "");
}

}  // namespace

std::optional<Landmarks> landmarks(const Solver& solver, const Joints& joints) {
  if (!solver.model().postures) return std::nullopt;
  return solver.model().postures->read(joints);
}

std::string geometry_text(const Solver& solver) {
  if (solver.method() == Method::general) return "general 6R: " + neighbouring_axes_text(solver.robot());
  if (solver.method() == Method::numerical)
    return chain_text(solver.robot()) + ": " + neighbouring_axes_text(solver.robot());
  std::string text = solver.method() == Method::spherical_wrist
                         ? "spherical wrist: axes 4, 5 and 6 meet; axes 2 and 3 are parallel"
                         : "three parallel axes: axes 2, 3 and 4 are parallel; axes 5 and 6 meet";
  if (solver.polishes())
    text += " (to within " + angle_text(std::max(solver.model().fit->deviation, 1e-11)) + ")";
  return text;
}

std::string method_text(const Solver& solver) {
  if (solver.method() == Method::general) return "elimination";
  if (solver.method() == Method::numerical) return "numerical";
  return solver.polishes() ? "closed form, polished" : "closed form";
}

}  // namespace armscope
