#include "io/csv_writer.hpp"

#include <cmath>
#include <ostream>
#include <utility>

#include "io/numbers.hpp"
#include "io/text.hpp"

namespace armscope::io {

std::string csv_text(std::string_view text) {
  std::string cell(text);
  const bool is_formula = trim(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  if (is_formula && !find_quantity(text)) cell.insert(0, "'");
  if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) return cell;
  return '"' + replace_all(cell, "\"", "\"\"") + '"';
}

CsvWriter& CsvWriter::number(double value) {
  return cell(std::isnan(value) ? "" : exact_text(value));
}

CsvWriter& CsvWriter::text(std::string_view value) {
  return cell(csv_text(value));
}

CsvWriter& CsvWriter::cell(std::string_view contents) {
  if (std::exchange(row_started_, true)) row_ += ',';
  row_ += contents;
  return *this;
}

void CsvWriter::end_row() {
  out_ << (row_ += '\n');
  row_.clear();
  row_started_ = false;
}

void CsvWriter::header(const std::vector<std::string>& names) {
  for (const std::string& name : names) text(name);
  end_row();
}

}  // namespace armscope::io
