#include "planning/task_branches.hpp"

#include <algorithm>
#include <map>

#include "motion/branches.hpp"
#include "motion/outline.hpp"
#include "motion/rates.hpp"
#include "motion/tracker.hpp"
#include "planning/task_surface.hpp"
#include "robot/joints.hpp"

namespace armscope {
namespace {

constexpr double exactly_there = 1e-8;

FollowOptions follow_options(const PlanningContext& context) {
  return {.accuracy = std::clamp(context.tolerance / 100, 1e-8, 1e-6),
          .progress = {.stop = context.progress.stop}};
}

/// With a turn of the tool counted as the way of a point 100 mm from it.
double length_of(const Path& path) {
  const Outline outline = outline_of(path, 1e-3);
  double length = 1e-9;
  for (std::size_t i = 1; i < outline.s.size(); ++i) {
    const Twist part = displacement(path.pose(outline.s[i - 1]), path.pose(outline.s[i]), path.hold);
    length += std::max(part.head<3>().norm(), 0.1 * part.tail<3>().norm());
  }
  return length;
}

/// Walks along a branch, and notes what is wrong at each place.
class BranchSurvey {
 public:
  BranchSurvey(const PlanningContext& context, const Course& course, Following following, const Joints& from)
      : context_(context), course_(course), result_{std::move(following)} {
    const Following& followed = result_.following;
    result_.use = {followed.label, followed.posture};
    result_.cost = steps_between(from, followed.start());
    for (std::size_t piece = 0; piece < followed.trajectories.size(); ++piece) walk(piece);
    finish();
  }

  [[nodiscard]] BranchCandidate take() { return std::move(result_); }

 private:
  [[nodiscard]] double steps_between(const Joints& a, const Joints& b) const {
    return (b - a).cwiseQuotient(context_.lattice.pitch()).cwiseAbs().maxCoeff();
  }

  void walk(std::size_t piece) {
    // Only a guide to the choice: the commands of the chosen branch are proved clear.
    const double spacing = radians(2) / context_.lattice.controller().step;
    const std::vector<Trajectory::Knot>& knots = result_.following.trajectories[piece].knots;
    double unseen = unlimited;
    for (std::size_t i = 0; i < knots.size() && !context_.progress.cancelled(); ++i) {
      const double travel = i == 0 ? 0 : steps_between(knots[i - 1].position, knots[i].position);
      result_.cost += travel;
      unseen += travel;
      if (unseen < spacing && i + 1 < knots.size()) continue;
      unseen = 0;
      inspect(piece, knots[i]);
    }
  }

  void inspect(std::size_t piece, const Trajectory::Knot& knot) {
    const Robot& robot = context_.solver.robot();
    const double share = course_.share(piece, knot.s);
    std::optional<PathFailure>& failure = result_.following.failure;
    if (const std::optional<LimitViolation> violation = limit_violation(robot, knot.position)) {
      const bool is_the_failure = failure && failure->joint == violation->joint && !troubled_;
      extend({is_the_failure ? course_.share(failure->piece, failure->s) : share, share,
              PathFailure::Cause::joint_limit,
              is_the_failure ? failure->reason : explain(robot, *violation)});
    } else if (const std::vector<Clearance> contacts = context_.cell.contacts(knot.position);
               !contacts.empty()) {
      const std::string reason = context_.cell.explain(contacts.front());
      if (!failure || std::pair(piece, knot.s) < std::pair(failure->piece, failure->s)) {
        failure = {PathFailure::Cause::collision, piece, knot.s, {}, reason};
      }
      extend({share, share, PathFailure::Cause::collision, reason});
    } else {
      extend({share, share});
    }
  }

  void extend(const BranchUse::Span& span) {
    std::vector<BranchUse::Span>& spans = result_.use.spans;
    troubled_ = troubled_ || span.trouble;
    if (spans.empty() || spans.back().trouble != span.trouble) {
      const double from = spans.empty() ? 0 : std::max(span.from, spans.back().from);
      if (!spans.empty()) spans.back().to = from;
      spans.push_back({from, span.to, span.trouble, span.reason});
    }
    spans.back().to = span.to;
  }

  /// A failure that the walk has not met ends the branch, or was too brief for it.
  void finish() {
    const std::optional<PathFailure>& failure = result_.following.failure;
    const double reached = result_.use.spans.empty() ? 0 : result_.use.spans.back().to;
    if (failure && !troubled_) {
      extend({course_.share(failure->piece, failure->s), 1, failure->cause, failure->reason});
    } else if (reached < 1 - 1e-12) {
      const std::string singularity =
          nearby_singularity(context_.solver, result_.following.trajectories.back().last());
      extend({reached, 1, PathFailure::Cause::out_of_reach,
              singularity.empty() ? "the branch ends here"
                                  : "the " + singularity + " singularity ends this branch"});
    }
  }

  const PlanningContext& context_;
  const Course& course_;
  BranchCandidate result_;
  bool troubled_ = false;
};

/// Where the orientation is open a branch has many starts. This follows `paths` from the first two of each
/// branch, and leaves the rest in `untried`. With `every_branch` a branch whose starts are all wrong from the
/// outset is followed even so, for its row of the timeline.
std::vector<BranchCandidate> try_starts(const PlanningContext& context, const Course& course,
                                        const std::vector<Path>& paths, std::vector<PathStart>& untried,
                                        const Joints& from, bool every_branch) {
  constexpr int tries_on_each_branch = 2;
  std::vector<BranchCandidate> candidates;
  std::map<std::string, int> tries;
  const auto attempt = [&](const PathStart& start) {
    ++tries[start.label];
    Following following = follow_branch(context.solver, paths, start, from, follow_options(context));
    candidates.push_back(BranchSurvey(context, course, std::move(following), from).take());
  };
  std::vector<PathStart> hopeless;
  for (const PathStart& start : std::exchange(untried, {})) {
    if (tries[start.label] >= tries_on_each_branch) {
      untried.push_back(start);
    } else if (limit_violation(context.solver.robot(), start.joints) ||
               !context.cell.contacts(start.joints).empty()) {
      hopeless.push_back(start);
    } else {
      attempt(start);
    }
  }
  for (const PathStart& start : hopeless) {
    if (every_branch && tries[start.label] == 0) attempt(start);
  }
  return candidates;
}

/// Given the curve of the tool point, a way for the tool to point along it.
using ToolGuide = std::function<Curve(const Curve&)>;

/// Left to move as little as they can, spare joints may run the tool into the workpiece or a joint into its
/// limit. These are the ways that a person would hold the tool instead; none where the course leaves no
/// choice.
std::vector<ToolGuide> tool_guides(const PlanningContext& context, const Course& course) {
  std::vector<ToolGuide> guides;
  if (context.solver.robot().joint_count() < 5 || course.paths().back().hold != Hold::position) return guides;
  const std::vector<Obstacle>& obstacles = context.cell.obstacles();
  const auto has_faces = [](const Obstacle& one) {
    return !std::holds_alternative<Obstacle::Mesh>(one.geometry);
  };
  for (const double from_above : {0.0, 0.9, 3.0}) {
    if (std::ranges::none_of(obstacles, has_faces)) break;
    guides.emplace_back([&obstacles, from_above](const Curve& curve) -> Curve {
      return [=, normal = surface_normal_along(obstacles, curve)](double s) -> Vector3 {
        return -normal(s) - (from_above + 1e-9) * Vector3::UnitZ();  // Never of no length.
      };
    });
  }
  for (const double lean : {0, 45, 90, -45, 135, 180}) {  // From straight down, away from the base.
    guides.emplace_back([lean](const Curve& curve) -> Curve {
      return [=](double s) -> Vector3 {
        const Vector3 away = Vector3(curve(s).x(), curve(s).y(), 0).normalized();
        return std::sin(radians(lean)) * away - (std::cos(radians(lean)) + 1e-9) * Vector3::UnitZ();
      };
    });
  }
  return guides;
}

std::vector<Path> guided_paths(const Course& course, const ToolGuide& guide) {
  std::vector<Path> paths = course.paths();
  for (Path& path : paths) {
    if (path.hold != Hold::position) continue;
    const Curve curve = [pose = path.pose](double s) -> Vector3 { return pose(s).translation(); };
    path = pointing_path(curve, guide(curve));
  }
  return paths;
}

}  // namespace

Course::Course(const Task& task, std::size_t first, const Pose& tool)
    : pieces_(pieces_of(task, first, tool)) {
  for (std::size_t move = first + 1; move < task.moves.size() && task.moves[move].is_path(); ++move) {
    const Path& last = pieces_.back().path;
    const std::vector<PathPiece> next = pieces_of(task, move, last.pose(1));
    const Path& path = next.front().path;
    // A path that holds more than the one before it depends on how that one happens to end.
    if (path.hold > last.hold) break;
    if (displacement(last.pose(1), path.pose(0), path.hold).norm() > exactly_there) break;
    pieces_.insert(pieces_.end(), next.begin(), next.end());
  }
  length_before_ = {0};
  for (const PathPiece& piece : pieces_) {
    paths_.push_back(piece.path);
    length_before_.push_back(length_before_.back() + length_of(piece.path));
  }
}

double Course::share(std::size_t piece, double s) const {
  return std::lerp(length_before_[piece], length_before_[piece + 1], s) / length_before_.back();
}

std::optional<BranchCandidate> staying_candidate(const PlanningContext& context, const Course& course,
                                                 const Joints& joints) {
  const Robot& robot = context.solver.robot();
  const Path& path = course.paths().front();
  const auto miss = [&](const Joints& at) {
    return displacement(forward(robot, at), path.pose(0), path.hold);
  };
  const Twist gap = miss(joints);
  if (gap.head<3>().norm() > context.tolerance || gap.tail<3>().norm() > context.lattice.controller().step) {
    return std::nullopt;
  }
  const Joints start = settle(robot, path.pose(0), path.hold, joints, 1e-6);
  if (size_of(robot, miss(start)) > exactly_there) return std::nullopt;
  Following following = follow(context.solver, course.paths(), start, follow_options(context));
  if (following.label.empty()) following.label = "as the arm is";
  return BranchSurvey(context, course, std::move(following), joints).take();
}

std::vector<BranchCandidate> branch_candidates(const PlanningContext& context, const Course& course,
                                               const Joints& from) {
  constexpr int most_rounds = 12;
  std::vector<PathStart> untried = path_starts(context.solver, course.paths().front(), from);
  std::vector<BranchCandidate> candidates = try_starts(context, course, course.paths(), untried, from, true);
  const auto is_settled = [&] {
    return context.progress.cancelled() ||
           std::ranges::any_of(candidates, [](const BranchCandidate& candidate) {
             const std::optional<PathFailure>& failure = candidate.following.failure;
             return !failure || failure->cause == PathFailure::Cause::out_of_reach ||
                    failure->cause == PathFailure::Cause::broken_path;
           });
  };
  for (const ToolGuide& guide : tool_guides(context, course)) {
    if (is_settled()) break;
    const std::vector<Path> guided = guided_paths(course, guide);
    std::vector<PathStart> starts = path_starts(context.solver, guided.front(), from);
    for (BranchCandidate& candidate : try_starts(context, course, guided, starts, from, false)) {
      if (!candidate.following.failure) candidates.push_back(std::move(candidate));
    }
  }
  for (int round = 1; round < most_rounds && !is_settled(); ++round) {
    std::ranges::move(try_starts(context, course, course.paths(), untried, from, false),
                      std::back_inserter(candidates));
  }
  std::ranges::stable_sort(candidates, {}, [&](const BranchCandidate& candidate) {
    const std::optional<PathFailure>& failure = candidate.following.failure;
    const double reached = failure ? std::round(1000 * course.share(failure->piece, failure->s)) : unlimited;
    return std::pair(-reached, candidate.cost);
  });
  return candidates;
}

}  // namespace armscope
