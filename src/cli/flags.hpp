#pragma once

#include "cli/command.hpp"

namespace armscope::cli {

/// The values of `command`'s options in `arguments`, defaults included. Throws std::invalid_argument.
[[nodiscard]] std::map<std::string, std::string> parse_flags(const Command& command,
                                                             const std::vector<std::string>& arguments);

}  // namespace armscope::cli
