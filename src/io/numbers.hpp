#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Numbers as people type and paste them, read and written the same in every locale.
// Each `parse_` function throws std::invalid_argument with the cause; none returns NaN or infinity.
namespace armscope::io {

enum class Measure { plain, angle, length };

struct Unit {
  Measure measure = Measure::plain;
  double scale = 1;  ///< To degrees or millimetres.
  bool operator==(const Unit&) const = default;
};

/// A number with the unit that was written on it. A multiple of π is in radians.
struct Quantity {
  double value = 0;
  Unit unit;
};

/// Plain spellings for a typographic minus, full-width digits and signs, and special spaces.
[[nodiscard]] std::string plain_typography(std::string_view text);

/// "mm", "m", "in", "°", "deg", "rad" and their like.
[[nodiscard]] std::optional<Unit> find_unit(std::string_view name);

/// "12.5", "−1,5e3", "90°", "0.3 m", "-3*pi/4" and so on; nothing if the text is no finite number.
[[nodiscard]] std::optional<Quantity> find_quantity(std::string_view text);
[[nodiscard]] Quantity parse_quantity(std::string_view text);

/// In degrees or millimetres; a quantity without a unit is in `assumed`. Refuses a unit of the wrong kind.
[[nodiscard]] double in_display_units(const Quantity& quantity, Measure measure, const Unit& assumed = {});

/// Numbers separated by commas, semicolons, spaces or line ends, in any brackets. "1,5; 2,5" is two numbers.
[[nodiscard]] std::vector<Quantity> parse_quantities(std::string_view text);

/// An angle comes back in degrees and a length in millimetres, whichever unit was typed.
[[nodiscard]] double parse_number(std::string_view text, Measure measure = Measure::plain);
[[nodiscard]] std::vector<double> parse_numbers(std::string_view text, Measure measure = Measure::plain);

/// A whole number from `least` to `most`; "1e6" is one.
[[nodiscard]] std::int64_t parse_integer(std::string_view text, std::int64_t least, std::int64_t most);

/// The shortest text that reads back as the same double; -0 is "0".
[[nodiscard]] std::string exact_text(double value);

/// With `decimals` decimals, and never "-0.000".
[[nodiscard]] std::string fixed_text(double value, int decimals);

/// `degrees(angle)` and `millimetres(length)` for saving: of the doubles that convert back exactly, the one
/// with the shortest text, so that a typed 30 is saved as 30 and not as 29.999999999999996.
[[nodiscard]] double saved_degrees(double angle);
[[nodiscard]] double saved_millimetres(double length);

}  // namespace armscope::io
