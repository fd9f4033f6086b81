#pragma once

#include "analysis/round_trip.hpp"
#include "app/branch_list.hpp"
#include "app/job.hpp"
#include "ui/widgets/plot.hpp"
#include "ui/widgets/table.hpp"

namespace armscope::ui {

/// "front, elbow up, flip": short enough for a row or a tag.
[[nodiscard]] std::string short_label(const std::string& label);

/// The bottom panel of Forward and Inverse: joints → pose → each branch → pose, for the present pose as a
/// table and for many random ones as histograms.
class RoundTripPanel {
 public:
  explicit RoundTripPanel(app::State& state) : state_(state) {}

  void update();
  [[nodiscard]] float height() const;
  /// `lit` is a row to mark, as the pointer is on its ghost. Returns the row under the pointer.
  TablePointer show(const app::BranchList& branches, int lit = -1);
  [[nodiscard]] bool busy() const { return sweep_.running(); }

 private:
  void show_heading(const app::BranchList& branches);
  void show_sweep();
  void start_sweep();

  app::State& state_;
  int arm_revision_ = -1;
  int page_ = 0;  ///< 0 for this pose, 1 for the sweep.
  app::Job<RoundTrip> sweep_;
  std::optional<RoundTrip> result_;
  std::uint64_t seed_ = 0;
};

/// Sends the arm to a row, or says why it cannot go. The target stays.
void go_to_branch(app::State& state, const app::BranchRow& row);

}  // namespace armscope::ui
