#pragma once

#include <deque>
#include <memory>
#include <string>

#include "render/canvas.hpp"
#include "render/events.hpp"

struct GLFWwindow;

namespace armscope::render {

/// A double-buffered window with a current OpenGL 3.3 core context. One at a time.
class Window {
 public:
  /// Whether there is a display to open it on.
  [[nodiscard]] static bool possible();

  /// `size` is before the monitor's scale. Throws std::invalid_argument without a display or OpenGL 3.3.
  explicit Window(Size size);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  /// Adds what has happened to `events()`, sleeping up to `seconds` if nothing has.
  void wait(double seconds);
  /// Oldest first. Whoever handles an event removes it.
  [[nodiscard]] std::deque<Event>& events() { return events_; }

  [[nodiscard]] Canvas canvas() const;
  /// Pixels per unit of a 96 dpi screen.
  [[nodiscard]] float scale() const;
  void swap();

  void set_title(const std::string& title);
  [[nodiscard]] const char* clipboard() const;
  void set_clipboard(const char* text);

 private:
  void listen();

  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
  std::deque<Event> events_;
  std::string title_;
};

}  // namespace armscope::render
