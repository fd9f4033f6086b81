#pragma once

#include "analysis/section.hpp"

namespace armscope {

/// Fills in the arcs and the area of a section from its links.
void trace_arcs(Section& section);

}  // namespace armscope
