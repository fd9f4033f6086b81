#pragma once

namespace armscope::render {

/// A current OpenGL 3.3 context that needs no display. Draw on `Canvas::off_screen`.
class HeadlessContext {
 public:
  /// Throws std::invalid_argument if no driver offers one.
  HeadlessContext();
  ~HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;

 private:
  void* display_;
};

}  // namespace armscope::render
