#include "support/wording.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

namespace armscope {

std::string number_text(double value, int decimals) {
  constexpr double rounding_noise = 1e-10;
  const double size = std::abs(value);
  if (size < rounding_noise) return "0";
  const bool fixed = size >= std::pow(10.0, -decimals) && size < 1e15;
  std::array<char, 64> buffer{};
  char* const end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                    fixed ? std::chars_format::fixed : std::chars_format::general, fixed ? decimals : 2)
          .ptr;
  std::string text(buffer.data(), end);
  if (fixed && decimals > 0) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string angle_text(double angle, int decimals) {
  return number_text(angle * 180 / std::numbers::pi, decimals) + "°";
}

std::string length_text(double length, int decimals) {
  return number_text(length * 1000, decimals) + " mm";
}

}  // namespace armscope
