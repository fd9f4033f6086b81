#include "kinematics/solver.hpp"

#include <algorithm>
#include <stdexcept>

#include "kinematics/closed_form/careful.hpp"
#include "kinematics/refine.hpp"
#include "kinematics/singularity.hpp"
#include "kinematics/solver_model.hpp"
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
template <int poses>
bool unpack(const simd::BranchTable& table, int pose, double band, Branches& branches) {
  const auto entry = [=](int posture) { return pose + (posture % 2 * 4 + posture / 2) * poses; };
  const auto copy = [&](int posture, Branch& branch) {
    branch.joints.resize(6);
#pragma GCC unroll 3
    for (int i = 0; i < 6; i += 2) {  // In pairs, as stores are what a batch waits for.
      branch.joints.segment<2>(i) =
          Eigen::Vector2d(table.joint[i][entry(posture)], table.joint[i + 1][entry(posture)]);
    }
    branch.posture = {(posture & 4) != 0, (posture & 2) != 0, (posture & 1) != 0};
    branch.singular = {};
  };
  double least = table.margin[entry(0)];
#pragma GCC unroll 8
  for (int posture = 1; posture < simd::postures; ++posture)
    least = std::min(least, table.margin[entry(posture)]);
  if (least > band) {
#pragma GCC unroll 8
    for (int posture = 0; posture < simd::postures; ++posture) copy(posture, branches[posture]);
    branches.resize(simd::postures);
    return true;
  }
  std::size_t count = 0;
  bool regular = true;
#pragma GCC unroll 8
  for (int posture = 0; posture < simd::postures; ++posture) {
    // Written in any case and kept by counting it: which branches are real is too random to predict.
    copy(posture, branches[count]);
    count += table.margin[entry(posture)] > 0 ? 1 : 0;
    regular &= std::abs(table.margin[entry(posture)]) > band;
  }
  branches.resize(count);
  return regular;
}

/// Returns whether the pose is near a singularity of the ideal arm.
bool solve_ideal(const Solver::Model& model, const Pose& base_T_tool, const Joints& current,
                 Branches& branches) {
  if (model.kernels != nullptr) {
    simd::BranchTable table;
    model.kernels->solve_one(model.fit->arm, base_T_tool.data(), table);
    if (unpack<1>(table, 0, model.fit->arm.band, branches)) return false;
  }
  return solve_carefully(*model.fit, base_T_tool, current, branches).delicate;
}

void require_current(const Robot& robot, const Joints& current) {
  if (current.size() == robot.joint_count()) return;
  throw std::invalid_argument("the arm has " + std::to_string(robot.joint_count()) +
                              " joints, but the current configuration has " + std::to_string(current.size()));
}

void solve_into(const Solver& solver, const Pose& base_T_tool, const Joints& current, Branches& branches) {
  const Solver::Model& model = solver.model();
  if (model.fit) {
    const bool delicate = solve_ideal(model, base_T_tool, current, branches);
    if (!model.fit->exact()) {
      move_onto_true_arm(solver, base_T_tool, current, delicate, branches);
    } else if (delicate) {
      keep_current(solver, base_T_tool, current, branches);
    }
  } else if (model.method == Method::general) {
    solve_by_elimination(solver, base_T_tool, current, branches);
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
    const auto unpack_lane = width == 8 ? unpack<8> : unpack<4>;
    simd::BranchTable table;
    for (; in_registers && begin + width <= end; begin += width) {
      model_->kernels->solve_many(model_->fit->arm, poses[begin].data(), table);
      for (int lane = 0; lane < width; ++lane) {
        if (!unpack_lane(table, lane, model_->fit->arm.band, results[begin + lane]))
          solve_alone(begin + lane);
      }
    }
    for (; begin < end; ++begin) solve_alone(begin);
  };
  // A piece should take longer than starting a thread does.
  parallel_for(poses.size(), in_registers ? 2048 : 16, std::ref(solve_range), threads);
}

}  // namespace armscope
