#pragma once

#include <imgui.h>

#include <string>
#include <string_view>

#include "ui/theme.hpp"

// Text is shown as it is: nothing here treats it as a format string or cuts it at "##".
namespace armscope::ui {

inline ImVec2 operator+(const ImVec2& a, const ImVec2& b) {
  return {a.x + b.x, a.y + b.y};
}
inline ImVec2 operator-(const ImVec2& a, const ImVec2& b) {
  return {a.x - b.x, a.y - b.y};
}
inline ImVec2 operator*(const ImVec2& a, float factor) {
  return {a.x * factor, a.y * factor};
}

enum class Font { regular, bold, small, large };

/// Sets the font while it lives.
class UseFont {
 public:
  explicit UseFont(Font font);
  ~UseFont();
  UseFont(const UseFont&) = delete;
  UseFont& operator=(const UseFont&) = delete;
};

void text(std::string_view words, Tone tone = Tone::plain);
void text(std::string_view words, const Colour& colour);
/// Wrapped to the panel's width.
void paragraph(std::string_view words, Tone tone = Tone::plain);
/// Begins a section of a panel.
void heading(std::string_view words);
/// A tinted box, for what cannot be done and why.
void notice(std::string_view words, Tone tone);
/// A name on the left and its value, with the unit, on the right.
void readout(std::string_view name, std::string_view value, Tone tone = Tone::plain);
/// A square of colour, with the next item beside it.
void swatch(const Colour& colour);
/// For the item before.
void tooltip(std::string_view words);

/// In the current font.
[[nodiscard]] ImVec2 text_size(std::string_view words);
/// Cut with "…" to fit `width`.
[[nodiscard]] std::string shortened(std::string words, float width);
/// Paints without taking space. `align` is the share of its width and height that lies before `place`.
void paint_text(ImVec2 place, std::string_view words, const Colour& colour, ImVec2 align = {0, 0});

/// Lets tests find the item before by this name. The widgets of this folder name themselves by their labels.
void name_item(std::string_view name);

}  // namespace armscope::ui
