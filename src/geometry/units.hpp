#pragma once

#include <cmath>
#include <numbers>

// The library works in metres and radians; people read millimetres and degrees.
namespace armscope {

inline constexpr double pi = std::numbers::pi;
inline constexpr double full_turn = 2 * pi;

constexpr double radians(double in_degrees) {
  return in_degrees / 180 * pi;
}
constexpr double degrees(double in_radians) {
  return in_radians / pi * 180;
}
constexpr double metres(double in_millimetres) {
  return in_millimetres / 1000;
}
constexpr double millimetres(double in_metres) {
  return in_metres * 1000;
}

/// The same direction, in [-π, π].
inline double wrap_angle(double angle) {
  return angle - full_turn * std::rint(angle / full_turn);
}

}  // namespace armscope
