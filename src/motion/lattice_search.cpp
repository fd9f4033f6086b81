#include "motion/lattice_search.hpp"

#include <algorithm>

#include "motion/outline.hpp"
#include "motion/rates.hpp"

namespace armscope {
namespace {

constexpr std::size_t most_searched_joints = 6;

/// Tries every offset of the joints that matter, with the tool's error predicted by the Jacobian.
class OffsetSearch {
 public:
  struct Ranked {
    double score;
    Steps place;
  };

  OffsetSearch(const Robot& robot, const Lattice& lattice, const LatticeTarget& target,
               const Tolerance& tolerance, int radius, std::size_t count)
      : lattice_(lattice),
        target_(target),
        tolerance_(tolerance),

        count_(count),
        place_(lattice.nearest(target.ideal)),
        per_step_(held_jacobian(robot, target.ideal, target.hold) * lattice.pitch().asDiagonal()) {
    for (int j = 0; j < place_.size(); ++j) {
      if (per_step_.col(j).norm() > 1e-9 * lattice.pitch()[j]) joints_.push_back(j);
    }
    // With more, the joints that move the tool least are the ones to trim its position with.
    std::ranges::stable_sort(joints_, {}, [&](int j) { return per_step_.col(j).head<3>().norm(); });
    joints_.resize(std::min(joints_.size(), most_searched_joints));
    std::ranges::reverse(joints_);

    mendable_.assign(joints_.size() + 1,
                     1.05 * tolerance.position + std::max(target.back.norm(), target.ahead.norm()));
    radii_ = Steps::Constant(place_.size(), joints_.size() <= 3 ? radius + 1 : radius);
    for (std::size_t depth = joints_.size(); depth-- > 0;) {
      const int j = joints_[depth];
      // A wide search is a last resort, and its best hope is the finer steps of the wrist.
      if (radius > 3 && depth >= 3) radii_[j] *= 2;
      mendable_[depth] = mendable_[depth + 1] + radii_[j] * per_step_.col(j).head<3>().norm();
    }
    visit(0, per_step_.lazyProduct(place_.cast<double>() - lattice.coordinates(target.ideal)), 0);
  }

  [[nodiscard]] const std::vector<Ranked>& best() const { return best_; }

  /// From the piece, of a tool that is `offset` from its point.
  [[nodiscard]] double squared_distance(const Vector3& offset) const {
    const auto from = [&](const Vector3& end) {
      return (offset - nearest_share(offset, Vector3::Zero(), end) * end).squaredNorm();
    };
    return std::min(from(target_.back), from(target_.ahead));
  }

 private:
  void visit(std::size_t depth, const Twist& error, int strayed) {
    if (error.head<3>().squaredNorm() > mendable_[depth] * mendable_[depth]) return;
    if (depth == joints_.size()) return rank(error, strayed);
    const int j = joints_[depth];
    const int rounded = place_[j];
    const int highest = std::min(rounded + radii_[j], lattice_.highest()[j]);
    for (place_[j] = std::max(rounded - radii_[j], lattice_.lowest()[j]); place_[j] <= highest; ++place_[j]) {
      const int offset = place_[j] - rounded;
      visit(depth + 1, error + offset * per_step_.col(j), strayed + offset * offset);
    }
    place_[j] = rounded;
  }

  void rank(const Twist& error, int strayed) {
    const double turn = error.tail<3>().squaredNorm() / (tolerance_.rotation * tolerance_.rotation);
    const double worst = best_.size() < count_ ? unlimited : best_.back().score;
    const double penalty = 0.25 * turn + 1e-9 * strayed;
    if (turn > 1 || penalty >= worst) return;
    const double distance = squared_distance(error.head<3>()) / (tolerance_.position * tolerance_.position);
    const double score = distance + penalty;
    if (distance > 1.1 || score >= worst) return;
    if (best_.size() == count_) best_.pop_back();
    best_.insert(std::ranges::upper_bound(best_, score, {}, &Ranked::score), {score, place_});
  }

  const Lattice& lattice_;
  const LatticeTarget& target_;
  Tolerance tolerance_;
  Steps radii_;
  std::size_t count_;
  Steps place_;
  Jacobian per_step_;
  std::vector<int> joints_;       ///< Those that move the tool most come first.
  std::vector<double> mendable_;  ///< The largest error that the joints from each on could still mend.
  std::vector<Ranked> best_;
};

}  // namespace

std::vector<LatticeHit> search_lattice(const Robot& robot, const Lattice& lattice,
                                       const LatticeTarget& target, const Tolerance& tolerance, int radius,
                                       std::size_t count) {
  const OffsetSearch search(robot, lattice, target, tolerance, radius, count);
  std::vector<LatticeHit> hits;
  for (const OffsetSearch::Ranked& ranked : search.best()) {
    const Vector3 point = forward(robot, lattice.joints(ranked.place)).translation();
    const double error = std::sqrt(search.squared_distance(point - target.pose.translation()));
    if (error <= tolerance.position) hits.push_back({ranked.place, point, error});
  }
  return hits;
}

}  // namespace armscope
