#pragma once

#include "cli/command.hpp"

namespace armscope::cli {

/// What `--help` prints. That of the command without a name also lists `commands`.
[[nodiscard]] std::string help_text(const Command& command, const std::vector<Command>& commands);

}  // namespace armscope::cli
