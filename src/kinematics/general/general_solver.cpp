#include "kinematics/general/general_solver.hpp"

#include <algorithm>

#include "kinematics/forward.hpp"
#include "kinematics/general/elimination.hpp"
#include "kinematics/numerical.hpp"
#include "robot/joints.hpp"
#include "robot/model.hpp"

namespace armscope::general {
namespace {

// In the order of use. The eigenproblem's conditioning goes with the bend, or with its square when the tool's
// axis is parallel to axis 1; but the smaller the bend, the fewer close pairs of roots it wipes out.
constexpr std::array bends{0.0, 4e-5, 1e-3, 1e-2};
constexpr int trial_poses = 12;
constexpr int hopeless = 3;  // Failures after which a reading is not tried further.

Joints any_angles(std::mt19937_64& random) {
  return Joints::NullaryExpr(6, [&] { return std::uniform_real_distribution(-pi, pi)(random); });
}

Loop closed_loop(const Robot& robot, const Pose& base_T_tool, double bend) {
  const std::vector<Pose>& fixed = robot.model().fixed;
  Loop loop{fixed[1], fixed[2], fixed[3], fixed[4], fixed[5], fixed[6] * base_T_tool.inverse() * fixed[0]};
  for (int i = 0; i < 6; ++i) {
    loop[i].translation() *= 3 / robot.reach();
    if (bend == 0) continue;
    // Any fixed directions will do that bear no relation to the arm's own.
    const auto askew = [i](double k) {
      return Vector3(std::sin(k * (i + 1)), std::cos(k * (i + 2.5)), std::sin(k + i));
    };
    loop[i].translate(askew(1.7) * bend).rotate(rotation_about(askew(2.9).normalized(), bend));
  }
  return loop;
}

}  // namespace

GeneralSolver::GeneralSolver(const Robot& robot) : robot_(robot) {
  for (const double bend : bends) {
    // A few of each kind are enough: the pose that defeats them all is left to the next kind.
    constexpr int kept = 3;
    std::vector<std::pair<int, Reading>> ranked;
    int flawless = 0;
    for (int i = 0; i < 12 && flawless < kept; ++i) {
      const Reading reading{.first_joint = i / 2, .backwards = i % 2 == 1, .bend = bend};
      const int failures = count_failures(reading);
      if (failures < hopeless || bend > 0) ranked.emplace_back(failures, reading);
      if (failures == 0) ++flawless;
    }
    std::ranges::stable_sort(ranked, {}, &std::pair<int, Reading>::first);
    for (int i = 0; i < std::min<int>(kept, std::ssize(ranked)); ++i) readings_.push_back(ranked[i].second);
  }
}

int GeneralSolver::count_failures(const Reading& reading) const {
  std::mt19937_64 random(1);
  int failures = 0;
  for (int i = 0; i < trial_poses && failures < hopeless; ++i) {
    const Joints joints = any_angles(random);
    Found found(robot_, forward(robot_, joints));
    if (!attempt(reading, found) || !found.balanced() || !found.contains(joints)) ++failures;
  }
  return failures;
}

bool GeneralSolver::attempt(const Reading& reading, Found& found) const {
  const auto joint_at = [&](int place) {
    return (reading.first_joint + (reading.backwards ? 6 - place : place)) % 6;
  };
  const Loop forwards = closed_loop(robot_, found.target(), reading.bend);
  Loop loop;
  for (int place = 0; place < 6; ++place) {
    loop[place] = reading.backwards ? forwards[joint_at(place + 1)].inverse() : forwards[joint_at(place)];
  }
  // Beside a singularity even a slight bend turns a pair of real roots well into the complex plane.
  const double near_real = reading.bend != 0 ? 0.12 : 1e-3;
  std::vector<Candidate> candidates;
  candidates.reserve(16);
  bool sound = eliminate(loop, near_real, candidates);
  std::array<bool, Branches::capacity + 1> claimed{};
  for (const Candidate& candidate : candidates) {
    Joints seed(6);
    for (int place = 0; place < 6; ++place) {
      seed[joint_at(place)] =
          (reading.backwards ? -1 : 1) * candidate.angles[place] - robot_.links()[joint_at(place)].offset;
    }
    const Descent polished = polish(robot_, found.target(), seed);
    if (!polished.reached) {
      sound &= !candidate.real;
      continue;
    }
    const std::size_t index = found.add(polished.joints);
    if (!candidate.real) continue;
    const bool was_claimed = std::exchange(claimed[index], true);
    const bool wandered = (polished.joints - seed).norm() > std::max(1e-4, 300 * std::abs(reading.bend));
    sound &= !was_claimed && !wandered;
  }
  // A close pair of roots that one bend makes complex is pushed apart by the opposite bend.
  const bool in_doubt = candidates.empty() || !std::ranges::all_of(candidates, &Candidate::real);
  if (reading.bend > 0 && in_doubt) attempt({reading.first_joint, reading.backwards, -reading.bend}, found);
  return sound;
}

void GeneralSolver::solve(Found& found) const {
  if (!(found.target().translation().norm() <= robot_.reach() * (1 + 1e-9))) return;
  for (const Reading& reading : readings_) {
    if (attempt(reading, found) && found.balanced()) return;
  }
  // No reading could vouch for the set, as on a singularity: anything that a search finds is a gain.
  std::mt19937_64 random(1);
  for (int i = 0; i < 32; ++i) {
    const Descent descent = polish(robot_, found.target(), any_angles(random));
    if (descent.reached) found.add(descent.joints);
  }
}

}  // namespace armscope::general
