#pragma once

#include "app/branch_list.hpp"
#include "ui/view/view.hpp"

namespace armscope::ui {

struct GhostOptions {
  bool tags = true;
  bool blocked = true;  ///< Also those that the arm cannot take.
  int lit = -1;         ///< A row to bring forward.
};

/// Every branch as a coloured, labelled ghost; the solid arm takes the colour of its own branch.
/// Returns the row under the pointer, or -1.
int draw_branch_ghosts(View& view, const app::State& state, const app::BranchList& branches,
                       const GhostOptions& options);

}  // namespace armscope::ui
