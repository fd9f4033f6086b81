#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "robot/robot.hpp"
#include "support/progress.hpp"

// What commands print for people. json_output.hpp is for programs.
namespace armscope::cli {

using TextRow = std::vector<std::string>;

/// Aligned columns: those that hold only numbers below the first row to the right, others to the left.
void print_table(std::ostream& out, const std::vector<TextRow>& rows);

/// "q1 (°)", "q2 (mm)", …, and the cells below them.
[[nodiscard]] TextRow joint_headings(const Robot& robot);
[[nodiscard]] TextRow joint_cells(const Robot& robot, const Joints& joints, int decimals = 4);

/// "x (mm)" to "yaw (°)", and the cells below them.
[[nodiscard]] TextRow pose_headings();
[[nodiscard]] TextRow pose_cells(const Pose& pose);

[[nodiscard]] TextRow labelled(const std::string& first_cell, TextRow row);

void warn(const Invocation& call, const std::string& message);

/// Prints the reason on standard error: `return impossible(call, reason);`.
[[nodiscard]] Exit impossible(const Invocation& call, const std::string& reason);

/// Shows the progress of work on standard error once it has taken a second: in place on a terminal,
/// otherwise as an occasional line.
class ProgressLine {
 public:
  ProgressLine(const Invocation& call, std::string activity);
  ~ProgressLine() { clear(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  [[nodiscard]] Progress progress();  ///< Valid while this exists.
  void report(double share);
  void clear();  ///< Before printing a result.

 private:
  std::ostream& err_;
  std::string activity_;
  bool in_place_;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_report_;
  std::size_t shown_width_ = 0;
};

}  // namespace armscope::cli
