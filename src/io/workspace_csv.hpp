#pragma once

#include <iosfwd>
#include <vector>

#include "analysis/design.hpp"
#include "analysis/envelope.hpp"
#include "analysis/slice.hpp"

// The results of workspace analysis as CSV with a header, in millimetres and degrees.
namespace armscope::io {

/// A row per cell: x, y, z and the value.
void write_csv(std::ostream& out, const Slice& slice);
/// A row per arc of the boundary.
void write_csv(std::ostream& out, const Section& section);
/// A row per triangle.
void write_csv(std::ostream& out, const Envelope& envelope);
/// A row per direction.
void write_csv(std::ostream& out, const ServiceSphere& sphere);
/// A row per step.
void write_csv(std::ostream& out, const DesignParameter& parameter, const std::vector<DesignStep>& steps);

/// In degrees or millimetres, without the noise of the conversion.
[[nodiscard]] double shown_value(const DesignParameter& parameter, double value);

constexpr double cubic_millimetres(double volume) {
  return volume * 1e9;
}

}  // namespace armscope::io
