#pragma once

#include "cli/json_line.hpp"
#include "io/csv_writer.hpp"
#include "kinematics/solutions.hpp"

// The solutions of one target as a table, as JSON and as CSV.
namespace armscope::cli {

/// `original`, if given, is the configuration that the target came from; the branch that gives it back is
/// marked.
void print_solutions(std::ostream& out, const Robot& robot, const Solutions& solutions,
                     const Joints* original = nullptr);

/// Adds `solutions`, `selected`, and `reason` if none is selected, to the open object.
void add_solutions(JsonLine& line, const Robot& robot, const Solutions& solutions);

/// A row for each solution, or one that gives the reason why there is none.
[[nodiscard]] std::vector<std::string> solution_columns(const Robot& robot);
void write_solution_rows(io::CsvWriter& csv, std::size_t row, const Robot& robot, const Solutions& solutions);

/// The solution that is `original` again, whole turns aside.
[[nodiscard]] std::optional<std::size_t> find_recovered(const Robot& robot, const Solutions& solutions,
                                                        const Joints& original);

}  // namespace armscope::cli
