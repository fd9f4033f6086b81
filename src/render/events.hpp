#pragma once

#include <string>
#include <variant>
#include <vector>

namespace armscope::render {

struct Modifiers {
  bool control = false;  ///< Or Command.
  bool shift = false;
  bool alt = false;

  bool operator==(const Modifiers&) const = default;
};

/// In pixels of the canvas, from its top left corner.
struct PointerMoved {
  float x = 0;
  float y = 0;
};
struct PointerLeft {};
struct ButtonChanged {
  int button = 0;  ///< 0 left, 1 right, 2 middle.
  bool down = false;
  Modifiers modifiers;
};
struct Scrolled {
  float x = 0;
  float y = 0;
};
struct KeyChanged {
  int key = 0;  ///< A GLFW_KEY_ code; letters, + and - are those that the user's layout prints on the key.
  bool down = false;
  Modifiers modifiers;
};
struct Typed {
  unsigned code_point = 0;
};
struct FilesDropped {
  std::vector<std::string> paths;
};
struct CloseAsked {};
struct Exposed {};  ///< The window needs drawing again.

using Event = std::variant<PointerMoved, PointerLeft, ButtonChanged, Scrolled, KeyChanged, Typed,
                           FilesDropped, CloseAsked, Exposed>;

}  // namespace armscope::render
