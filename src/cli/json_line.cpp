#include "cli/json_line.hpp"

#include <algorithm>

#include "cli/json_output.hpp"
#include "io/numbers.hpp"

namespace armscope::cli {

JsonLine& JsonLine::close(char bracket) {
  text_ += bracket;
  return *this;
}

JsonLine& JsonLine::key(std::string_view name) {
  return text(name).close(':');
}

JsonLine& JsonLine::value(std::string_view json) {
  if (!text_.empty() && text_.back() != '{' && text_.back() != '[' && text_.back() != ':') text_ += ',';
  text_ += json;
  return *this;
}

JsonLine& JsonLine::number(double number) {
  return value(std::isfinite(number) ? io::exact_text(number) : "null");
}

JsonLine& JsonLine::text(std::string_view words) {
  if (std::ranges::any_of(words, [](unsigned char c) { return c < ' ' || c == '"' || c == '\\'; }))
    return value(Json(words).dump());
  value("\"").text_ += words;
  return close('"');
}

}  // namespace armscope::cli
