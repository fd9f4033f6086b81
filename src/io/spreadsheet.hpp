#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

// Excel workbooks (.xlsx). Faults are thrown as std::invalid_argument.
namespace armscope::io {

using SheetCell = std::variant<std::string, double>;  ///< Text stays text: it is never run as a formula.
using SheetRows = std::vector<std::vector<SheetCell>>;

struct Sheet {
  std::string name;
  SheetRows rows;
  bool has_headings = false;  ///< The first row, and each that follows an empty one, is bold.
};

/// Atomically.
void write_workbook(const std::filesystem::path& path, const std::vector<Sheet>& sheets);

/// The first sheet as text, a line for each row and a tab between cells, for `TableReader`.
[[nodiscard]] std::string first_sheet_text(const std::filesystem::path& path);

}  // namespace armscope::io
