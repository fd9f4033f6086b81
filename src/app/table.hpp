#pragma once

#include <Eigen/Core>
#include <optional>
#include <string>
#include <vector>

namespace armscope::app {

/// With exactly this many decimals, and never "-0.00".
[[nodiscard]] std::string fixed(double value, int decimals);
/// For errors: "3.1e-13", or "0".
[[nodiscard]] std::string scientific(double value);

struct Cell {
  Cell(std::string words = "") : text(std::move(words)) {}
  Cell(const char* words) : text(words) {}
  Cell(double number, int decimals) : text(fixed(number, decimals)), value(number) {}
  Cell(std::string shown, double number) : text(std::move(shown)), value(number) {}

  std::string text;
  std::optional<double> value;  ///< CSV carries it in full.
};

struct Table {
  std::vector<std::string> header;  ///< With units. May be empty.
  std::vector<std::vector<Cell>> rows;
  bool is_matrix = false;  ///< Its first column only names the rows; LaTeX gets the bare numbers in brackets.
};

[[nodiscard]] Table matrix_table(const Eigen::MatrixXd& matrix, int decimals,
                                 const std::vector<std::string>& row_names,
                                 const std::vector<std::string>& column_names);

enum class TableFormat { text, csv, latex };

[[nodiscard]] std::string format_table(const Table& table, TableFormat format);

}  // namespace armscope::app
