#pragma once

#include <span>
#include <string_view>

namespace armscope {

/// A text file that the build compiled into the program (cmake/generate.cmake).
struct EmbeddedFile {
  std::string_view path;  ///< Relative to its top folder, such as "robots/ur3.toml".
  std::string_view text;
};

std::span<const EmbeddedFile> embedded_assets();   ///< assets/, linked with `io`.
std::span<const EmbeddedFile> embedded_shaders();  ///< shaders/, linked with `render`.

}  // namespace armscope
