#include "planning/task.hpp"

#include <fmt/core.h>

#include "support/wording.hpp"

namespace armscope {

std::string type_name(const Move& move) {
  constexpr const char* names[] = {"point", "visit", "joint", "line", "arc", "curve", "curve", "engrave"};
  static_assert(std::size(names) == std::variant_size_v<decltype(move.shape)>);
  return names[move.shape.index()];
}

std::string move_name(const Task& task, std::size_t index) {
  const Move& move = task.moves[index];
  return fmt::format("move {} ({})", index + 1, move.name.empty() ? type_name(move) : move.name);
}

std::string place_text(const Vector3& point) {
  const auto text = [](double length) { return number_text(std::round(10 * millimetres(length)) / 10, 1); };
  return fmt::format("({}, {}, {}) mm", text(point.x()), text(point.y()), text(point.z()));
}

}  // namespace armscope
