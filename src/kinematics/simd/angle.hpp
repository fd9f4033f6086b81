#pragma once

#include <numbers>
#include <xsimd/xsimd.hpp>

namespace armscope::simd {

/// atan2 in every lane, within 2 units in the last place of π, for any point but the origin.
/// It is most of the cost of a closed form, and divides once where xsimd's own divides four times.
template <class Real>
Real angle_of(const Real& x, const Real& y) {
  using std::numbers::pi;
  const Real low = xsimd::min(xsimd::abs(x), xsimd::abs(y));
  const Real high = xsimd::max(xsimd::abs(x), xsimd::abs(y));
  // Measured from the nearer of the axis and the diagonal, the angle is at most π/8.
  const auto from_diagonal = low > high * (std::numbers::sqrt2 - 1);
  const Real t =
      xsimd::select(from_diagonal, low - high, low) / xsimd::select(from_diagonal, low + high, high);

  // (atan t - t) / t³ as a polynomial in t², interpolated at the Chebyshev nodes of [0, tan²(π/8)].
  constexpr double c[] = {-0.3333333333333333,  0.19999999999995516,  -0.14285714284665682,
                          0.11111111015187018,  -0.0909090457530649,  0.07692183125376892,
                          -0.06664510525508936, 0.05858140904866328,  -0.050854078345894844,
                          0.03923044778479309,  -0.019175404711104932};
  const Real t2 = t * t;
  const Real t4 = t2 * t2;
  const Real t8 = t4 * t4;
  const auto pair = [&](int i) { return t2 * c[i + 1] + c[i]; };
  const Real series =
      (pair(0) + pair(2) * t4) + ((pair(4) + pair(6) * t4) + (pair(8) + t4 * c[10]) * t8) * t8;

  // The octant is undone beside the division and the series, not after them.
  const Real minus(-0.0);
  const auto steep = xsimd::abs(y) > xsimd::abs(x);
  Real start = xsimd::select(from_diagonal, Real(pi / 4), xsimd::select(steep, Real(pi / 2), Real(0.0)));
  start = xsimd::select(x < Real(0.0), pi - start, start) ^ (y & minus);
  const Real signed_t = t ^ (((xsimd::abs(x) - xsimd::abs(y)) ^ x ^ y) & minus);
  return (start + signed_t) + signed_t * t2 * series;
}

}  // namespace armscope::simd
