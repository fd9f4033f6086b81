#pragma once

#include <cstdint>

namespace armscope::render {

/// sRGB and opacity, each 0 to 1.
struct Colour {
  float r = 0;
  float g = 0;
  float b = 0;
  float a = 1;

  [[nodiscard]] constexpr Colour with_alpha(float alpha) const { return {r, g, b, alpha}; }
  bool operator==(const Colour&) const = default;
};

constexpr Colour rgb(std::uint32_t hex) {
  return {static_cast<float>(hex >> 16 & 255) / 255, static_cast<float>(hex >> 8 & 255) / 255,
          static_cast<float>(hex & 255) / 255};
}

/// `from` at share 0, `to` at share 1.
constexpr Colour mix(const Colour& from, const Colour& to, float share) {
  return {from.r + (to.r - from.r) * share, from.g + (to.g - from.g) * share,
          from.b + (to.b - from.b) * share, from.a + (to.a - from.a) * share};
}

/// Red in the lowest byte, as both OpenGL and Dear ImGui read it.
constexpr std::uint32_t pack(const Colour& colour) {
  const auto byte = [](float value) {
    return value > 0 ? (value < 1 ? static_cast<std::uint32_t>(value * 510 + 1) / 2 : 255U) : 0U;
  };
  return byte(colour.r) | byte(colour.g) << 8 | byte(colour.b) << 16 | byte(colour.a) << 24;
}

}  // namespace armscope::render
