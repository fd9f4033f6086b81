#include "planning/collision/sweep.hpp"

namespace armscope {
namespace {

/// What one look at a pair proves: it is `distance` apart, and may come as near as `keep` unseen.
/// A distance that is no greater ends the sweep.
struct Allowance {
  double distance = 0;
  double keep = 0;
};

/// A pair that stays beyond this would not change the least clearance by enough to matter.
double worth_measuring(const CollisionPair& pair, double least) {
  if (pair.only_contact || least < 2 * contact_gap) return contact_gap / 2;
  const double share = pair.cost > 1 ? 0.1 : 0.01;
  return std::min(least * (1 - share), std::max(least / 2, least - 1e-5));
}

}  // namespace

Sweep::Sweep(const Workcell::Model& model, std::int64_t& work)
    : model_(model), work_(work), known_(model.pairs.size(), -unlimited) {}

template <class Look>
void Sweep::follow(std::size_t index, const Joints& from, const Joints& to, double keep, const Look& look) {
  const double travel = model_.pairs[index].lever.dot((to - from).cwiseAbs());
  Allowance allowed{known_[index], keep};
  double share = 0;
  while (allowed.distance - (1 - share) * travel <= allowed.keep) {
    if (allowed.distance > allowed.keep) share += (allowed.distance - allowed.keep) / travel;
    allowed = look(body_poses(model_.robot, from + share * (to - from)), share);
    ++work_;
    if (allowed.distance <= allowed.keep) break;
  }
  known_[index] = allowed.distance - (1 - share) * travel;
}

std::optional<Sweep::Sighting> Sweep::keep_clear(const Joints& from, const Joints& to, double widest,
                                                 const std::function<double()>& margin) {
  const Joints distance = (to - from).cwiseAbs();
  std::optional<double> wanted;
  std::optional<Sighting> blocked;
  ++work_;
  for (std::size_t i = 0; i < known_.size() && !blocked; ++i) {
    const CollisionPair& pair = model_.pairs[i];
    const double after = known_[i] - pair.lever.dot(distance);
    if (after > widest) {
      known_[i] = after;
      continue;
    }
    if (!wanted) wanted = margin();
    follow(i, from, to, *wanted / 2, [&](const std::vector<Pose>& poses, double share) {
      const Gap gap = model_.gap(pair, poses, {.relative = 0.25, .rough = *wanted}, work_);
      if (gap.at_most >= *wanted) return Allowance{gap.at_least, *wanted / 2};
      blocked = Sighting{&pair, gap, share};
      return Allowance{};
    });
  }
  return blocked;
}

void Sweep::measure(const Joints& from, const Joints& to, double index, MotionClearance& least) {
  for (std::size_t i = 0; i < known_.size(); ++i) {
    const CollisionPair& pair = model_.pairs[i];
    const auto look = [&](const std::vector<Pose>& poses, double share) {
      const double to_beat = pair.only_contact || !least.clear() ? contact_gap : least.least.distance;
      Gap gap = model_.gap(pair, poses, {.relative = 0.25, .rough = 1.5 * to_beat}, work_);
      if (gap.at_least < 1.25 * to_beat) {
        gap =
            model_.gap(pair, poses, {.relative = pair.cost > 1 ? 1e-2 : 1e-4, .enough = 2 * to_beat}, work_);
      }
      if (gap.at_most < to_beat && (least.clear() || index + share < least.at)) {
        least = {model_.clearance(pair, gap), index + share};
      }
      if (gap.at_most < contact_gap) return Allowance{};
      return Allowance{gap.at_least, worth_measuring(pair, least.least.distance)};
    };
    const double keep = worth_measuring(pair, least.least.distance);
    // An approach is often closest at a corner of the path, so that is looked at exactly, and first.
    if (known_[i] - pair.lever.dot((to - from).cwiseAbs()) < least.least.distance && !pair.only_contact) {
      look(body_poses(model_.robot, to), 1);
    }
    follow(i, from, to, keep, look);
  }
}

}  // namespace armscope
