#pragma once

#include <string>

// Numbers inside sentences, whatever the locale. The library has no formatting dependency.
namespace armscope {

/// At most `decimals` decimals and no trailing zeros; a value too small for that keeps two digits.
[[nodiscard]] std::string number_text(double value, int decimals = 2);

[[nodiscard]] std::string angle_text(double angle, int decimals = 2);    ///< Radians as "96.5°".
[[nodiscard]] std::string length_text(double length, int decimals = 2);  ///< Metres as "0.01 mm".

}  // namespace armscope
