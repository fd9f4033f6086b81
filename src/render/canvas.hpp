#pragma once

#include <memory>

#include "render/image.hpp"

namespace armscope::render {

class Framebuffer;

/// What a frame is drawn on: the window's back buffer, or a buffer of any size off the screen.
class Canvas {
 public:
  [[nodiscard]] static Canvas of_window(Size size) { return {size, nullptr}; }
  /// Throws std::invalid_argument, with the limit, for a size that cannot be drawn.
  [[nodiscard]] static Canvas off_screen(Size size);

  [[nodiscard]] Size size() const { return size_; }
  /// Makes it the target of all drawing.
  void bind() const;
  void clear(const Colour& colour) const;
  [[nodiscard]] Image read() const;

 private:
  Canvas(Size size, std::shared_ptr<Framebuffer> buffer) : size_(size), buffer_(std::move(buffer)) {}

  Size size_;
  std::shared_ptr<Framebuffer> buffer_;
};

}  // namespace armscope::render
