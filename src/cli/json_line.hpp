#pragma once

#include <string>
#include <string_view>

namespace armscope::cli {

/// JSON written straight into text, for results that come by the million: building a `Json` tree for each row
/// of a table takes several times as long as everything else. Commas are put in as needed:
///
///     line.open('{').key("pose").numbers(pose).close('}');
class JsonLine {
 public:
  JsonLine& open(char bracket) { return value(std::string_view(&bracket, 1)); }
  JsonLine& close(char bracket);
  JsonLine& key(std::string_view name);

  JsonLine& value(std::string_view json);  ///< Already JSON, such as "null".
  JsonLine& boolean(bool truth) { return value(truth ? "true" : "false"); }
  JsonLine& number(double number);  ///< Null unless it is finite.
  JsonLine& text(std::string_view words);

  template <class Range>
  JsonLine& numbers(const Range& values) {
    open('[');
    for (const double each : values) number(each);
    return close(']');
  }

  [[nodiscard]] const std::string& str() const { return text_; }

 private:
  std::string text_;
};

}  // namespace armscope::cli
