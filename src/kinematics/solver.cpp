#include "kinematics/solver.hpp"

#include <algorithm>
#include <stdexcept>

#include "kinematics/closed_form/careful.hpp"
#include "kinematics/forward.hpp"
#include "kinematics/numerical.hpp"
#include "kinematics/singularity.hpp"
#include "kinematics/solver_model.hpp"
#include "robot/joints.hpp"
#include "support/parallel.hpp"

namespace armscope {
namespace {

bool has_six_independent_revolute_joints(const Robot& robot) {
  if (robot.joint_count() != 6 || robot.links().size() != 6) return false;
  int place = 0;
  return std::ranges::all_of(robot.links(), [&](const Link& link) {
    return link.type == JointType::revolute && link.gain == 1 && link.joint == place++;
  });
}

/// An arm such as one with four parallel axes is singular everywhere, and has no finite set of solutions.
bool is_singular_everywhere(const Robot& robot) {
  const auto singular_at = [&](double seed) {
    return loses_rank(robot,
                      Joints::NullaryExpr(6, [=](Eigen::Index i) { return 3 * std::sin(seed * (i + 1)); }));
  };
  return singular_at(1.3) && singular_at(2.1);
}

/// Copies one pose's branches out of the table. False if the pose is too near a singularity to trust them.
bool unpack(const simd::BranchTable& table, int first, int stride, double band, Branches& branches) {
  std::size_t count = 0;
  bool regular = true;
#pragma GCC unroll 8
  for (int posture = 0; posture < simd::postures; ++posture) {
    const int entry = first + (posture % 2 * 4 + posture / 2) * stride;
    // Written in any case and kept by counting it: which branches are real is too random to predict.
    Branch& branch = branches[count];
    branch.joints.resize(6);
#pragma GCC unroll 6
    for (int i = 0; i < 6; ++i) branch.joints[i] = table.joint[i][entry];
    branch.posture = {(posture & 4) != 0, (posture & 2) != 0, (posture & 1) != 0};
    branch.singular = {};
    count += table.margin[entry] > 0 ? 1 : 0;
    regular &= std::abs(table.margin[entry]) > band;
  }
  branches.resize(count);
  return regular;
}

/// Near a singularity rounding alone moves the joints visibly. If the arm is at the pose already, it stays.
void keep_current(const Solver& solver, const Pose& base_T_tool, const Joints& current, Branches& branches) {
  const Robot& robot = solver.robot();
  const PoseError error = pose_error(forward(robot, current), base_T_tool);
  if (!(error.position < 4e-12 && error.rotation < 1e-11)) return;

  const auto distance = [&](const Branch& branch) {
    return distance_modulo_turns(robot, branch.joints, current);
  };
  Branch* nearest = std::ranges::min_element(branches, {}, distance);
  if (nearest != branches.end() &&
      (distance(*nearest) < 0.02 || nearest->singular.any() || branches.full())) {
    nearest->joints = current;
    nearest->singular = singularities(solver, current);
  } else {
    branches.push_back(classify(solver, current));
  }
}

/// Returns whether the pose is near a singularity of the ideal arm.
bool solve_ideal(const Solver::Model& model, const Pose& base_T_tool, const Joints& current,
                 Branches& branches) {
  if (model.kernels != nullptr) {
    simd::BranchTable table;
    model.kernels->solve_one(model.fit->arm, base_T_tool.data(), table);
    if (unpack(table, 0, 1, model.fit->arm.band, branches)) return false;
  }
  return solve_carefully(*model.fit, base_T_tool, current, branches).delicate;
}

void list_found(const Solver& solver, general::Found& found, const Joints& current, Branches& branches) {
  bool any_singular = false;
  for (std::size_t i = 0; i < found.branches().size(); ++i) any_singular |= found.may_be_singular(i);
  if (any_singular) found.settle_free_joints(current);
  branches.resize(0);
  for (std::size_t i = 0; i < found.branches().size(); ++i) {
    branches.push_back(classify(solver, found.branches()[i].joints, found.may_be_singular(i)));
  }
  if (any_singular || branches.empty()) keep_current(solver, found.target(), current, branches);
  std::ranges::sort(branches, {}, [](const Branch& b) {
    return std::tuple{b.posture.index(), b.joints[0], b.joints[3]};
  });
}

/// Moves a branch of the ideal arm onto the true one, leaving a free joint where it is if it can.
bool polish_branch(const Robot& robot, const Pose& base_T_tool, Branch& branch) {
  Descent descent;
  if (branch.singular.wrist || branch.singular.shoulder) {
    const int free = branch.singular.wrist ? 3 : 0;
    descent = descend(robot, {base_T_tool}, branch.joints, {.within_limits = false, .locked_joint = free});
  }
  if (!descent.reached) descent = polish(robot, base_T_tool, branch.joints);
  branch.joints = descent.joints;
  return descent.reached;
}

void solve_nearly_special(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                          Branches& branches) {
  const Solver::Model& model = solver.model();
  const bool delicate = solve_ideal(model, base_T_tool, current, branches);
  general::Found found(model.robot, base_T_tool);
  for (Branch& branch : branches) {
    if (polish_branch(model.robot, base_T_tool, branch)) found.add(branch.joints);
  }
  // Near a singularity the true arm may have branches that the ideal one lacks, unless the two arms are
  // closer than a solution's own tolerance.
  const bool same_branches = !delicate || model.fit->deviation < 1e-9;
  if (same_branches && found.branches().size() == branches.size()) {
    if (delicate) keep_current(solver, base_T_tool, current, branches);
    return;
  }
  model.general_solver().solve(found);
  list_found(solver, found, current, branches);
}

void solve_numerically(const Solver& solver, const Pose& base_T_tool, const Joints& current,
                       Branches& branches) {
  branches.resize(0);
  for (const Joints& joints : search(solver.robot(), {base_T_tool}, current)) {
    const Branch branch = classify(solver, joints);
    // With a spare joint every descent ends somewhere else: one for each posture stands for them all.
    const bool endless = joints.size() > 6 || branch.singular.any();
    const auto stands_for_it = [&](const Branch& other) {
      return other.posture == branch.posture && (joints.size() > 6 || other.singular.any());
    };
    if (!endless || std::ranges::none_of(branches, stands_for_it)) branches.push_back(branch);
  }
}

void require_current(const Robot& robot, const Joints& current) {
  if (current.size() == robot.joint_count()) return;
  throw std::invalid_argument("the arm has " + std::to_string(robot.joint_count()) +
                              " joints, but the current configuration has " + std::to_string(current.size()));
}

void solve_into(const Solver& solver, const Pose& base_T_tool, const Joints& current, Branches& branches) {
  const Solver::Model& model = solver.model();
  if (model.fit && model.fit->exact()) {
    if (solve_ideal(model, base_T_tool, current, branches))
      keep_current(solver, base_T_tool, current, branches);
  } else if (model.fit) {
    solve_nearly_special(solver, base_T_tool, current, branches);
  } else if (model.method == Method::general) {
    general::Found found(model.robot, base_T_tool);
    model.general_solver().solve(found);
    list_found(solver, found, current, branches);
  } else {
    solve_numerically(solver, base_T_tool, current, branches);
  }
}

}  // namespace

Solver::Model::Model(const Robot& arm, simd::InstructionSet instructions)
    : robot(arm), kernels(simd::kernels_for(instructions)) {
  if (has_six_independent_revolute_joints(robot) && !is_singular_everywhere(robot)) {
    fit = closed_form::fit_ideal_arm(robot);
    method = Method::general;
    if (fit) method = fit->arm.three_parallel ? Method::three_parallel : Method::spherical_wrist;
  }
  postures = PostureReader::of(robot, method);
}

const general::GeneralSolver& Solver::Model::general_solver() const {
  std::call_once(general_made_, [this] { general_.emplace(robot); });
  return *general_;
}

Branch classify(const Solver& solver, const Joints& joints, bool may_be_singular) {
  const std::optional<Landmarks> marks = landmarks(solver, joints);
  return {joints, marks ? marks->posture : Posture{},
          may_be_singular ? singularities(solver, joints) : Singularities{}};
}

Solver::Solver(const Robot& robot)
    : model_(std::make_shared<const Model>(robot, simd::best_instruction_set())) {}

const Robot& Solver::robot() const {
  return model_->robot;
}

Method Solver::method() const {
  return model_->method;
}

bool Solver::polishes() const {
  return model_->fit && !model_->fit->exact();
}

Branches Solver::solve(const Pose& base_T_tool, const Joints& current) const {
  require_current(model_->robot, current);
  Branches branches;
  solve_into(*this, base_T_tool, current, branches);
  return branches;
}

void Solver::solve(std::span<const Pose> poses, std::span<const Joints> current, std::span<Branches> results,
                   unsigned threads) const {
  if (results.size() != poses.size() || (current.size() != 1 && current.size() != poses.size())) {
    throw std::invalid_argument(
        "a batch needs a result for each pose, and one current configuration or one for each");
  }
  for (const Joints& joints : current) require_current(model_->robot, joints);

  const bool in_registers = model_->fit && model_->fit->exact() && model_->kernels != nullptr;
  const auto solve_alone = [&](std::size_t i) {
    solve_into(*this, poses[i], current[current.size() == 1 ? 0 : i], results[i]);
  };
  const auto solve_range = [&](std::size_t begin, std::size_t end) {
    const int width = in_registers ? model_->kernels->width : 0;
    simd::BranchTable table;
    for (; in_registers && begin + width <= end; begin += width) {
      model_->kernels->solve_many(model_->fit->arm, poses[begin].data(), table);
      for (int lane = 0; lane < width; ++lane) {
        if (!unpack(table, lane, width, model_->fit->arm.band, results[begin + lane]))
          solve_alone(begin + lane);
      }
    }
    for (; begin < end; ++begin) solve_alone(begin);
  };
  // A piece should take longer than starting a thread does.
  parallel_for(poses.size(), in_registers ? 2048 : 16, std::ref(solve_range), threads);
}

}  // namespace armscope
