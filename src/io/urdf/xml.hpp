#pragma once

#include <map>
#include <string>
#include <string_view>

namespace armscope::io {

/// A URDF that is safe to hand to urdfdom, which reports no line numbers and trusts its input.
struct CheckedUrdf {
  std::string xml;
  std::map<std::string, std::size_t> joint_lines;
  std::map<std::string, std::size_t> link_lines;
};

/// Checks that the text is well-formed XML, an expanded URDF and a tree, and supplies what urdfdom insists on
/// but kinematics does not need. Throws `FileError`.
[[nodiscard]] CheckedUrdf check_urdf(std::string_view text, const std::string& file);

}  // namespace armscope::io
