#pragma once

#include "planning/task.hpp"

namespace armscope::io {

/// A formula in s, with pi, e and the usual functions (docs/programs.md). Throws std::invalid_argument with
/// the place and the cause; so does its `value` where it is not a finite number. Copies may be used from any
/// thread.
[[nodiscard]] Formula parse_formula(const std::string& text);

}  // namespace armscope::io
