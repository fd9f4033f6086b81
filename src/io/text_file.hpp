#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/limits.hpp"

// The one way in for text: UTF-8, UTF-16, UTF-32, GBK or Windows-1252, with or without a byte-order mark and
// with any line ends, comes out as UTF-8 with "\n". Faults are thrown as `FileError`.
namespace armscope::io {

/// Opens a file for reading as bytes, or says why it cannot.
[[nodiscard]] std::unique_ptr<std::istream> open_input(const std::filesystem::path& path);

/// Reads a line at a time, in constant memory.
class LineReader {
 public:
  explicit LineReader(const std::filesystem::path& path, std::size_t longest_line = max_line_bytes);
  LineReader(std::unique_ptr<std::istream> input, std::string name,
             std::size_t longest_line = max_line_bytes);
  LineReader(LineReader&&) noexcept;
  ~LineReader();

  /// Without its line end, and valid until the next call. Nothing after the last line.
  [[nodiscard]] std::optional<std::string_view> next();

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] std::size_t line() const;        ///< The number of the line last returned, from 1.
  [[nodiscard]] std::size_t bytes_read() const;  ///< Of the file, for showing progress.

 private:
  struct State;
  std::unique_ptr<State> state_;
};

[[nodiscard]] std::string read_text_file(const std::filesystem::path& path,
                                         std::size_t max_bytes = max_document_bytes);

}  // namespace armscope::io
