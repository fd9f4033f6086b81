#pragma once

#include "app/state.hpp"
#include "kinematics/branch_tracker.hpp"

namespace armscope::app {

/// The posture whose `index()` this is.
[[nodiscard]] Posture posture_numbered(int index);

struct BranchRow {
  Solution solution;
  int slot = 0;       ///< Its colour, and its number less one. It lasts while the target moves.
  std::string fault;  ///< The limit that it breaks or what it hits; empty if the arm can go there.
};

/// The branches of one pose as the window shows them, solved again only when something has changed.
class BranchList {
 public:
  using CollisionCheck = std::function<std::optional<std::string>(const Joints&)>;

  /// The nearest branch is judged from where the arm is going. Returns whether it solved anew.
  bool update(const State& state, const Pose& target, bool position_only, const CollisionCheck& collision);

  [[nodiscard]] const std::vector<BranchRow>& rows() const {
    return rows_;
  }  ///< In the order of their slots.
  /// The selection rule's choice among the rows without a fault.
  [[nodiscard]] std::optional<std::size_t> selected() const { return selected_; }
  [[nodiscard]] const std::string& reason() const { return reason_; }  ///< Why none is selected.
  /// The row that is this configuration, whole turns aside.
  [[nodiscard]] std::optional<std::size_t> row_of(const Robot& robot, const Joints& joints) const;

 private:
  struct Question {
    int arm_revision = -1;
    int task_revision = -1;
    Eigen::Matrix4d target = Eigen::Matrix4d::Zero();
    std::vector<double> near;
    bool position_only = false;
    SelectionRule rule{};
    Posture locked;

    bool operator==(const Question&) const = default;
  };

  void choose(const State& state, const Solutions& solutions);

  Question answered_;
  BranchTracker tracker_;
  std::vector<BranchRow> rows_;
  std::optional<std::size_t> selected_;
  std::string reason_;
};

}  // namespace armscope::app
