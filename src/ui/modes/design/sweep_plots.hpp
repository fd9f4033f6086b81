#pragma once

#include <array>

#include "analysis/design.hpp"
#include "ui/widgets/plot.hpp"

namespace armscope::ui {

/// The volume, the dexterous volume and the mean dexterity, with the arm's present value marked.
[[nodiscard]] std::array<Plot, 3> sweep_plots(const DesignSweep& sweep, const std::vector<DesignStep>& steps);

/// Side by side in the rest of the panel. Returns the x under the pointer while the left button is held.
std::optional<double> show_plots(const std::array<Plot, 3>& plots);

}  // namespace armscope::ui
