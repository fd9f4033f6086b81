// The public URDF files beside the checkout, when they are there, and tables of the same awkward kinds.
#include "kinematics/checks.hpp"
#include "kinematics/numerical.hpp"

namespace {

std::optional<Robot> shared_arm(const std::string& name) {
  const auto file = shared_file("urdf/" + name + ".urdf");
  if (!file) return std::nullopt;
  return io::load_robot({.name_or_path = file->string(), .with_meshes = false}).robot;
}

/// Random poses, and the commonest pose of all, which degenerates elimination: the tool straight down.
void require_everyday_poses_solved(const Robot& robot) {
  const Solver solver(robot);
  std::mt19937_64 random(1);
  for (int i = 0; i < samples(40); ++i) {
    const Joints joints = random_joints(robot, random);
    require_round_trip(solver, joints, 1e-6);
    const Pose down = make_pose(forward(robot, joints).translation(), {.roll = pi});
    const Descent descent = descend(robot, {down}, joints, {.within_limits = false});
    if (descent.reached) require_round_trip(solver, descent.joints, 1e-6);
  }
}

}  // namespace

TEST_CASE("an arm whose neighbouring axes all meet or are parallel is solved, though no reading suits it") {
  constexpr double square = pi / 2;
  require_everyday_poses_solved(Robot(describe({DhConvention::standard,
                                                {{0.245, 0, square},
                                                 {0, 0.71, 0},
                                                 {0, 0, square},
                                                 {0.54, 0, -square},
                                                 {0.15, 0, square},
                                                 {0.16, 0, 0}}})));
}

TEST_CASE("real six-joint arms get their method and recover their configurations") {
  for (const auto& [name, method] : {std::pair{"abb_irb6640", Method::spherical_wrist},
                                     {"puma560", Method::spherical_wrist},
                                     {"ur10e", Method::three_parallel},
                                     {"fanuc_crx10ial", Method::general},
                                     {"kinova_jaco2_j2n6s300", Method::general},
                                     {"xarm6_gripper", Method::general},
                                     {"bravo7_gripper", Method::general}}) {
    const std::optional<Robot> robot = shared_arm(name);
    if (!robot) continue;
    CHECK(Solver(*robot).method() == method);
    require_everyday_poses_solved(*robot);
  }
}

TEST_CASE("real arms: a calibrated UR10e, a range past -180° and a KUKA with noise in its last bits") {
  std::mt19937_64 random(2);
  if (const auto ur = shared_arm("ur10e"))
    require_everyday_poses_solved(with_tilted_axes(*ur, radians(0.4), random));
  if (const auto abb = shared_arm("abb_irb1200_5_90")) {
    const Joints joints = in_degrees({10, 20, -190, 30, 40, 50});
    const Solutions solutions = inverse(Solver(*abb), forward(*abb, joints), joints);
    REQUIRE(solutions.selected);
    CHECK((solutions.all[*solutions.selected].joints - joints).norm() < 1e-12);
  }
  if (const auto kuka = shared_arm("kuka_kr16_2")) require_no_posture_lost_to_noise(*kuka, random);
}
