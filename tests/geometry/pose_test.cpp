#include "geometry/pose.hpp"

#include <random>

#include "common/catch.hpp"
#include "geometry/axis.hpp"

using namespace armscope;

TEST_CASE("roll, pitch and yaw rebuild the matrix, at and beside gimbal lock too") {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> angle(-pi, pi);
  for (const double from_lock : {0.0, 1e-15, 1e-12, 1e-9, 1e-6, 0.3, 1.5}) {
    for (int i = 0; i < 200; ++i) {
      const double pitch = (i % 2 == 0 ? 1 : -1) * (pi / 2 - from_lock);
      const Rotation rotation = to_rotation({angle(random), pitch, angle(random)});
      REQUIRE((to_rotation(to_roll_pitch_yaw(rotation)) - rotation).norm() < 1e-13);
    }
  }
}

TEST_CASE("the equivalent axis and angle keep their digits near no turn and a half turn") {
  std::mt19937_64 random(2);
  std::normal_distribution<double> normal;
  for (const double angle : {0.0, 1e-12, 1e-9, 1.0, radians(179.9999), pi - 1e-12, pi}) {
    for (int i = 0; i < 200; ++i) {
      const Vector3 axis = Vector3{normal(random), normal(random), normal(random)}.normalized();
      const Rotation rotation = rotation_about(axis, angle);
      const AxisAngle found = to_axis_angle(rotation);
      REQUIRE_THAT(found.angle, WithinAbs(angle, 1e-14));
      REQUIRE((rotation_about(found.axis, found.angle) - rotation).norm() < 1e-14);
    }
  }
}

TEST_CASE("a typed matrix is projected to the nearest rotation, or refused by name") {
  Eigen::Matrix3d typed;
  typed << 0.5, -0.7071, 0.5, 0.5, 0.7071, 0.5, -0.7071, 0, 0.7071;
  const Rotation rotation = nearest_rotation(typed);
  CHECK((rotation.transpose() * rotation - Rotation::Identity()).norm() < 1e-15);
  CHECK((rotation - to_rotation({0, pi / 4, pi / 4})).norm() < 1e-5);

  CHECK_THROWS_WITH(nearest_rotation(-typed), Mentions("reflection"));
  CHECK_THROWS_WITH(nearest_rotation(2 * typed), Mentions("column n has length 2"));
  typed.col(1) = typed.col(0);
  CHECK_THROWS_WITH(nearest_rotation(typed), Mentions("columns n and o"));
}

TEST_CASE("axes know their common normal") {
  const Axis z;
  const Axis skew{{2, 5, 3}, Vector3::UnitY()};
  CHECK((z.nearest_to(skew) - Vector3(0, 0, 3)).norm() < 1e-15);
  CHECK(z.distance_to(skew) == 2);
  CHECK(z.distance_to(Axis{{3, 4, 7}, -Vector3::UnitZ()}) == 5);
}
