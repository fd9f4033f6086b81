#include "io/spreadsheet.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <stdexcept>

#include "io/atomic_file.hpp"
#include "io/text.hpp"

namespace armscope::io {
namespace {

void fit_sheet_columns(lxw_worksheet* page, const SheetRows& rows) {
  std::vector<std::size_t> widths;
  for (const std::vector<SheetCell>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()), 10);
    for (std::size_t i = 0; i < row.size(); ++i) {
      // The last text of a row can run on over the empty cells beside it.
      const auto* text = std::get_if<std::string>(&row[i]);
      if (text != nullptr && (i + 1 < row.size() || i > 1))
        widths[i] = std::max(widths[i], std::min<std::size_t>(text->size() + 2, 50));
    }
  }
  for (lxw_col_t i = 0; i < static_cast<lxw_col_t>(widths.size()); ++i)
    worksheet_set_column(page, i, i, static_cast<double>(widths[i]), nullptr);
}

lxw_error write_sheet(lxw_workbook* book, const Sheet& sheet, lxw_format* bold) {
  lxw_worksheet* const page = workbook_add_worksheet(book, sheet.name.c_str());
  if (page == nullptr) return LXW_ERROR_CREATING_TMPFILE;
  fit_sheet_columns(page, sheet.rows);
  for (lxw_row_t row = 0; row < static_cast<lxw_row_t>(sheet.rows.size()); ++row) {
    lxw_format* const format =
        sheet.has_headings && (row == 0 || sheet.rows[row - 1].empty()) ? bold : nullptr;
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(sheet.rows[row].size()); ++column) {
      const SheetCell& cell = sheet.rows[row][column];
      const auto* text = std::get_if<std::string>(&cell);
      const lxw_error error = text != nullptr
                                  ? worksheet_write_string(page, row, column, text->c_str(), format)
                                  : worksheet_write_number(page, row, column, std::get<double>(cell), format);
      if (error != LXW_NO_ERROR) return error;
    }
  }
  return LXW_NO_ERROR;
}

}  // namespace

void write_workbook(const std::filesystem::path& path, const std::vector<Sheet>& sheets) {
  if (std::ranges::any_of(sheets, [](const Sheet& sheet) { return sheet.rows.size() > LXW_ROW_MAX; })) {
    throw FileError(path.string(), 0, "a sheet holds at most 1048576 rows; use .csv");
  }
  AtomicFile file(path);
  lxw_workbook* const book = workbook_new(file.working_path().string().c_str());
  if (book == nullptr) throw FileError(path.string(), 0, "there is no memory for the workbook");
  lxw_format* const bold = workbook_add_format(book);
  format_set_bold(bold);
  lxw_error error = LXW_NO_ERROR;
  for (const Sheet& sheet : sheets) {
    if (error == LXW_NO_ERROR) error = write_sheet(book, sheet, bold);
  }
  const lxw_error closing = workbook_close(book);
  if (error == LXW_NO_ERROR) error = closing;
  if (error != LXW_NO_ERROR)
    throw FileError(path.string(), 0, std::string("cannot write it: ") + lxw_strerror(error));
  file.commit();
}

}  // namespace armscope::io
