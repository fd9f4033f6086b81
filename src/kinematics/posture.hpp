#pragma once

#include <optional>

#include "geometry/axis.hpp"
#include "kinematics/landmarks.hpp"

namespace armscope {

/// Below these a configuration is called singular: the sine of a wrist, or the centre's distance ahead of
/// axis 1 as a share of the reach; and the sine of an elbow, which a pose fixes only to half its digits.
inline constexpr double singular_swing = 1e-6;
inline constexpr double singular_bend = 1e-5;

/// +1 if the arm's front is along axis 1 × axis 2, else -1. The front is the side that the shoulder is
/// offset to; without an offset, the side that the wrist is on at all zeros, or else at home.
[[nodiscard]] double front_sign(const Robot& robot);

/// +1 if axes 4 and 6 point the same way at the straight wrist that is nearest to all zeros, else -1.
[[nodiscard]] double straight_sign(const std::vector<Axis>& axes_at_zero);

/// Reads the landmarks of a configuration from its axes, so it needs no particular geometry.
class PostureReader {
 public:
  /// Nothing for an arm that has no shoulder, elbow and wrist.
  [[nodiscard]] static std::optional<PostureReader> of(const Robot& robot, Method method);

  [[nodiscard]] Landmarks read(const Joints& joints) const;

 private:
  PostureReader(const Robot& robot, Method method);

  Robot robot_;
  Method method_;
  double front_sign_;
  double straight_sign_;
};

}  // namespace armscope
