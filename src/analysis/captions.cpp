#include "analysis/captions.hpp"

#include <algorithm>

#include "support/wording.hpp"

namespace armscope {
namespace {

/// Rounded first, as `number_text` would keep the digits of a value that is nearly zero.
std::string rounded_text(double value, int decimals) {
  const double scale = std::pow(10, decimals);
  return number_text(std::round(value * scale) / scale + 0.0, decimals);
}

std::string triple_text(const Vector3& values, int decimals, const std::string& unit = "") {
  return rounded_text(values.x(), decimals) + unit + ", " + rounded_text(values.y(), decimals) + unit + ", " +
         rounded_text(values.z(), decimals) + unit;
}

}  // namespace

std::string significant_text(double value, int digits) {
  if (std::isinf(value)) return "∞";
  if (std::abs(value) < 1e-12) return "0";
  return rounded_text(value,
                      std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))))));
}

std::string area_text(double area) {
  return significant_text(area) + " m²";
}

std::string volume_text(double volume) {
  return significant_text(volume) + " m³";
}

std::string percent_text(double share) {
  return rounded_text(100 * share, 1) + "%";
}

std::string motion_text(const Twist& motion) {
  std::string words;
  if (motion.head<3>().norm() > 0.2)
    words = "moving along (" + triple_text(motion.head<3>().normalized(), 2) + ")";
  if (motion.tail<3>().norm() <= 0.2) return words;
  return words + (words.empty() ? "" : " while ") + "turning about (" +
         triple_text(motion.tail<3>().normalized(), 2) + ")";
}

std::string slice_title(const SliceRequest& request) {
  constexpr std::array measures{"Solutions within the limits", "Manipulability", "Dexterity"};
  const auto [across, up, normal] = axes_of(request.plane);
  return std::string(measures[static_cast<std::size_t>(request.measure)]) + " in the " + "xyz"[across] + "–" +
         "xyz"[up] + " plane at " + "xyz"[normal] + " = " + rounded_text(millimetres(request.offset), 1) +
         " mm";
}

std::string slice_method(const Slice& slice, const Solver& solver) {
  const SliceRequest& request = slice.request;
  std::string words =
      std::to_string(request.resolution) + " × " + std::to_string(request.resolution) + " points";
  if (request.measure == SliceMeasure::dexterity) {
    words += ", " + std::to_string(request.directions) + " tool directions at each";
  } else if (slice.holds_orientation) {
    const auto [roll, pitch, yaw] = to_roll_pitch_yaw(request.orientation);
    words += ", tool held at roll, pitch, yaw " + triple_text(degrees(1) * Vector3(roll, pitch, yaw), 1, "°");
  }
  if (request.measure == SliceMeasure::manipulability) words += ", best branch";
  if (solver.method() == Method::numerical) words += "; found numerically";
  return words;
}

std::string slice_value_text(const Robot& robot, SliceMeasure measure, double value) {
  if (measure == SliceMeasure::dexterity) return percent_text(value);
  if (measure == SliceMeasure::solutions)
    return rounded_text(value, 2) + (value == 1 ? " solution" : " solutions");
  return significant_text(value, 3) + " " + manipulability_unit(robot);
}

std::string section_title(const Section& section) {
  const bool named = section.across.size() == 1 && section.up.size() == 1;
  return (named ? section.across + "–" + section.up + " section" : "Section") + " of the " + section.point;
}

std::string sweep_title(const DesignSweep& sweep) {
  if (!sweep.against) return "Sweep of the " + sweep.parameter.title;
  return "Sweep of " + sweep.parameter.name + ", with " + sweep.parameter.name + " + " + sweep.against->name +
         " = " + length_text(sweep.parameter.value + sweep.against->value);
}

std::string sweep_method(const DesignSweep& sweep) {
  const DesignSampling& sampling = sweep.sampling;
  return std::to_string(sampling.points) + " points, " + std::to_string(sampling.directions) +
         " tool directions at each; a dexterous point has " +
         (sampling.dexterous < 1 ? percent_text(sampling.dexterous) : "all") + " of them";
}

}  // namespace armscope
