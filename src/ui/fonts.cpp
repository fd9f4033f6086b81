#include "ui/fonts.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <span>

namespace armscope::ui {
namespace {

constexpr std::array regular_font_files{
    "/usr/share/fonts/opentype/inter/Inter-Regular.otf", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf", "/usr/share/fonts/TTF/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Arial.ttf",      "C:/Windows/Fonts/segoeui.ttf"};
constexpr std::array bold_font_files{"/usr/share/fonts/opentype/inter/Inter-SemiBold.otf",
                                     "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf",
                                     "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans-Bold.ttf",
                                     "/usr/share/fonts/TTF/DejaVuSans-Bold.ttf",
                                     "/System/Library/Fonts/Supplemental/Arial Bold.ttf",
                                     "C:/Windows/Fonts/seguisb.ttf"};
constexpr std::array symbol_font_files{
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
    "/usr/share/fonts/TTF/DejaVuSans.ttf", "/System/Library/Fonts/Apple Symbols.ttf",
    "C:/Windows/Fonts/seguisym.ttf"};

// Pairs of first and last: Latin, Greek, Cyrillic, ᵀ, punctuation, super- and subscripts.
constexpr std::array<ImWchar, 17> letter_ranges{0x20,   0x17f,  0x391,  0x3d6,  0x410,  0x451,
                                                0x1d40, 0x1d40, 0x2010, 0x2044, 0x2070, 0x209c,
                                                0x2190, 0x2195, 0x2212, 0x2212, 0};
// What the first lacks of those, then mathematics, shapes, the warning sign, ticks and crosses.
constexpr std::array<ImWchar, 29> symbol_ranges{
    0x391,  0x3d6,  0x1d40, 0x1d40, 0x1d62, 0x1d62, 0x2016, 0x2016, 0x2070, 0x209c,
    0x21ba, 0x21bb, 0x2202, 0x222b, 0x2248, 0x2248, 0x2260, 0x2265, 0x22a5, 0x22a5,
    0x25a0, 0x25cf, 0x26a0, 0x26a0, 0x2713, 0x2717, 0xfffd, 0xfffd, 0};

const char* first_installed(std::span<const char* const> files) {
  std::error_code ignored;
  const auto found = std::ranges::find_if(
      files, [&](const char* file) { return std::filesystem::is_regular_file(file, ignored); });
  return found == files.end() ? nullptr : *found;
}

ImFont* add_font(const char* file, float size) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.SizePixels = std::max(std::round(size), 6.0F);
  config.OversampleH = size < 24 ? 2 : 1;
  config.RasterizerMultiply = size < 24 ? 1.15F : 1;  // Small type comes out pale without hinting.
  if (file == nullptr) return atlas.AddFontDefault(&config);
  ImFont* font = atlas.AddFontFromFileTTF(file, config.SizePixels, &config, letter_ranges.data());
  config.MergeMode = true;
  if (const char* symbols = first_installed(symbol_font_files))
    atlas.AddFontFromFileTTF(symbols, config.SizePixels, &config, symbol_ranges.data());
  return font;
}

/// Gives every digit the width of the widest, so that columns line up and live numbers stand still.
void make_digits_even(ImFont& font) {
  float widest = 0;
  for (ImWchar digit = '0'; digit <= '9'; ++digit) widest = std::max(widest, font.GetCharAdvance(digit));
  for (ImFontGlyph& glyph : font.Glyphs) {
    if (glyph.Codepoint < '0' || glyph.Codepoint > '9') continue;
    const float shift = (widest - glyph.AdvanceX) / 2;
    glyph.X0 += shift;
    glyph.X1 += shift;
    glyph.AdvanceX = font.IndexAdvanceX[static_cast<int>(glyph.Codepoint)] = widest;
  }
}

}  // namespace

std::array<ImFont*, 4> load_fonts(float size) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  const char* regular = first_installed(regular_font_files);
  const char* bold = first_installed(bold_font_files);
  if (bold == nullptr) bold = regular;
  const std::array fonts{add_font(regular, size), add_font(bold, size), add_font(regular, size * 0.875F),
                         add_font(bold, size * 1.3F)};
  atlas.Build();
  for (ImFont* font : fonts) make_digits_even(*font);
  return fonts;
}

}  // namespace armscope::ui
