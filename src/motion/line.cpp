#include "motion/line.hpp"

#include <algorithm>
#include <stdexcept>

#include "motion/branches.hpp"
#include "motion/rates.hpp"
#include "motion/tracker.hpp"
#include "robot/joints.hpp"
#include "support/wording.hpp"

namespace armscope {
namespace {

/// Nearer to a singularity than this, rounding errors would swamp the lost direction's acceleration.
constexpr double sample_damping = 2e-5;
constexpr double cubic_peak_speed = 1.5;

Following follow_line(const Solver& solver, const Line& line, const Joints& start) {
  const Path path = line.path();
  return follow(solver, {&path, 1}, start);
}

}  // namespace

double duration_for_peak_speed(const Line& line, double peak_speed) {
  if (!(peak_speed > 0 && std::isfinite(peak_speed)))
    throw std::invalid_argument("the peak speed must be positive");
  if (line.length() < 1e-9) {
    throw std::invalid_argument("the tool point does not move, so give a duration rather than a speed");
  }
  return cubic_peak_speed * line.length() / peak_speed;
}

LineMotion::LineMotion(const Solver& solver, const Joints& start, const Pose& goal, double duration)
    : solver_(solver), line_(forward(solver.robot(), start), goal), law_(TimeLaw::cubic().lasting(duration)) {
  if (!(duration >= 1e-9 && std::isfinite(duration)))
    throw std::invalid_argument("the duration must be positive");
  following_ = follow_line(solver, line_, start);
  if (failure() && pi - line_.turn.angle < 1e-7) {  // Half a turn may go either way round.
    Line other_way = line_;
    other_way.turn = {-line_.turn.axis, full_turn - line_.turn.angle};
    if (Following second = follow_line(solver, other_way, start); !second.failure) {
      line_ = other_way;
      following_ = std::move(second);
    }
  }
  end_time_ = failure() ? law_.time_of(failure()->s) : duration;
  for (const Trajectory::Knot& knot : following_.trajectories.front().knots) {
    knot_times_.push_back(std::min(law_.time_of(knot.s), end_time_));
  }
  for (int joint = 0; joint < start.size(); ++joint) peaks_.push_back(find_peak(joint));
}

std::string LineMotion::failure_text() const {
  if (!failure()) return {};
  return "at " + number_text(std::round(1000 * end_time_) / 1000, 3) + " s, " +
         number_text(std::round(100 * failure()->s), 0) + "% of the way: " + failure()->reason;
}

LineSample LineMotion::at(double time) const {
  const Robot& robot = solver_.robot();
  time = std::clamp(time, 0.0, end_time_);
  const Advance advance = law_.at(time);
  const Pose pose = line_.at(advance.s);
  // The trajectory says which branch this is, and what the Jacobian cannot: the motion in a lost direction.
  JointState by_s = following_.trajectories.front().at(advance.s);
  by_s.position = settle(robot, pose, Hold::pose, by_s.position, sample_damping);
  const RateSolver rates(robot, by_s.position, Hold::pose, sample_damping);
  by_s.velocity = rates.solve(line_.twist(), by_s.velocity);
  by_s.acceleration = rates.solve(-bias_acceleration(robot, by_s.position, by_s.velocity), by_s.acceleration);
  return {.time = time, .s = advance.s, .pose = pose, .joints = in_time(by_s, advance)};
}

SpeedPeak LineMotion::find_peak(int joint) const {
  // The knots crowd together wherever a joint hurries, so the peak is next to the fastest of them.
  const std::vector<Trajectory::Knot>& knots = following_.trajectories.front().knots;
  std::size_t fastest = 0;
  double highest = 0;
  for (std::size_t i = 0; i < knots.size() && (i == 0 || knot_times_[i - 1] < end_time_); ++i) {
    const double speed = std::abs(knots[i].slope[joint]) * law_.at(knot_times_[i]).speed;
    if (speed > highest) std::tie(fastest, highest) = std::pair(i, speed);
  }
  const auto speed_at = [&](double time) { return std::abs(at(time).joints.velocity[joint]); };
  double early = knot_times_[fastest == 0 ? 0 : fastest - 1];
  double late = knot_times_[std::min(fastest + 1, knots.size() - 1)];
  for (int narrowing = 0; narrowing < 16; ++narrowing) {
    const JointState state = at((early + late) / 2).joints;
    (state.velocity[joint] * state.acceleration[joint] > 0 ? early : late) = (early + late) / 2;
  }
  const double time = speed_at(early) >= speed_at(knot_times_[fastest]) ? early : knot_times_[fastest];
  const double speed = speed_at(time);
  return {joint, time, speed, speed / solver_.robot().joints()[joint].max_speed};
}

const SpeedPeak& LineMotion::worst_peak() const {
  return *std::ranges::max_element(
      peaks_, {}, [](const SpeedPeak& peak) { return std::pair(peak.share_of_limit, peak.speed); });
}

std::string LineMotion::speed_warning() const {
  if (failure()) return {};
  const SpeedPeak& peak = worst_peak();
  const Joint& joint = solver_.robot().joints()[peak.joint];
  const std::string singularity = nearby_singularity(solver_, at(peak.time).joints.position);
  const auto [least, greatest] = following_.trajectories.front().range();
  const double travel = greatest[peak.joint] - least[peak.joint];
  const bool sudden = travel > 0.1 && peak.speed * duration() > 10 * travel;
  if (peak.share_of_limit <= 1 && !sudden) return {};

  std::string text = "joint " + std::to_string(peak.joint + 1) + " peaks at " +
                     joint_text(joint, peak.speed, 0) + "/s at " + number_text(peak.time, 3) + " s";
  if (!singularity.empty()) text += ", close to the " + singularity + " singularity";
  if (peak.share_of_limit > 1) {
    text += "; its limit of " + joint_text(joint, joint.max_speed, 0) + "/s needs a duration of " +
            number_text(std::ceil(100 * duration() * peak.share_of_limit) / 100) + " s";
  }
  return text;
}

std::vector<Following> LineMotion::other_branches() const {
  const Path path = line_.path();
  const Joints& own = following_.start();
  std::vector<Following> others;
  for (const PathStart& start : path_starts(solver_, path, own)) {
    Following other = follow_branch(solver_, {&path, 1}, start, own);
    if ((other.start() - own).norm() < 1e-6) continue;
    if (distance_modulo_turns(solver_.robot(), other.start(), own) < 1e-6)
      other.label += ", a whole turn away";
    others.push_back(std::move(other));
  }
  return others;
}

}  // namespace armscope
