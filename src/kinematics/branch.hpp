#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "robot/robot.hpp"

namespace armscope {

/// Which of the three two-way choices a configuration has made.
struct Posture {
  bool back = false;        ///< The wrist is behind axis 1, seen from the way that joint 1 faces.
  bool elbow_down = false;  ///< The elbow is below the line from the shoulder to the wrist.
  bool wrist_flipped = false;

  /// 0 to 7, with "front, elbow up" first.
  [[nodiscard]] int index() const { return (back ? 4 : 0) + (elbow_down ? 2 : 0) + (wrist_flipped ? 1 : 0); }
  bool operator==(const Posture&) const = default;
};

struct Singularities {
  bool wrist = false;
  bool elbow = false;
  bool shoulder = false;
  bool other = false;

  [[nodiscard]] bool any() const { return wrist || elbow || shoulder || other; }
  bool operator==(const Singularities&) const = default;
};

/// One configuration that reaches a pose. Its angles are determined up to whole turns.
struct Branch {
  Joints joints;
  Posture posture;
  Singularities singular;
};

/// The branches of one pose, distinct modulo whole turns. It never allocates.
class Branches {
 public:
  static constexpr std::size_t capacity = 16;  ///< No arm with six revolute joints has more.

  Branches() noexcept {}  // Not defaulted: `Branches{}` would then zero all the storage.

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool full() const { return size_ == capacity; }
  [[nodiscard]] const Branch& operator[](std::size_t i) const { return items_[i]; }
  [[nodiscard]] Branch& operator[](std::size_t i) { return items_[i]; }
  [[nodiscard]] const Branch* begin() const { return items_.data(); }
  [[nodiscard]] const Branch* end() const { return items_.data() + size_; }
  [[nodiscard]] Branch* begin() { return items_.data(); }
  [[nodiscard]] Branch* end() { return items_.data() + size_; }

  /// Does nothing when full.
  void push_back(const Branch& branch) {
    if (!full()) items_[size_++] = branch;
  }
  /// Branches that this adds hold whatever they held before. `size` is at most `capacity`.
  void resize(std::size_t size) { size_ = size; }

 private:
  std::size_t size_ = 0;
  std::array<Branch, capacity> items_;
};

/// "front, elbow up, wrist flipped"
[[nodiscard]] std::string label(const Posture& posture);

/// Those that hold, of "wrist", "elbow", "shoulder" and "other".
[[nodiscard]] std::vector<std::string> names(const Singularities& singular);

}  // namespace armscope
