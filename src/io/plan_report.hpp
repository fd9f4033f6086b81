#pragma once

#include "io/spreadsheet.hpp"
#include "planning/task_compare.hpp"

// The report on a plan as tables in millimetres, degrees and seconds, each with a row of headings. The
// command line, the workbook and the window all show these.
namespace armscope::io {

[[nodiscard]] SheetRows summary_rows(const Robot& robot, const Task& task, const TaskPlan& plan);
[[nodiscard]] SheetRows leg_rows(const TaskPlan& plan);
[[nodiscard]] SheetRows comparison_rows(const std::vector<PlanVariant>& variants);

/// A number with at most four decimals.
[[nodiscard]] std::string report_text(const SheetCell& cell);

}  // namespace armscope::io
