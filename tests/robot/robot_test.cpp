#include "common/catch.hpp"
#include "common/fixtures.hpp"
#include "robot/joints.hpp"

using namespace armscope;

namespace {

DhTable one_joint(double lower, double upper) {
  return {.convention = DhConvention::standard,
          .rows = {{.a = 1, .joint = {.lower = radians(lower), .upper = radians(upper)}}}};
}

}  // namespace

TEST_CASE("whole turns bring a joint inside its limits and near its current value") {
  const auto turned = [](double lower, double upper, double value, double near) {
    const Robot robot(describe(one_joint(lower, upper)));
    return degrees(turn_into_limits(robot, test::in_degrees({value}), test::in_degrees({near}))[0]);
  };
  CHECK_THAT(turned(-51, 225, -160, 0), WithinAbs(200, 1e-9));
  CHECK_THAT(turned(-200, 70, 170, 0), WithinAbs(-190, 1e-9));
  CHECK_THAT(turned(-360, 360, -179, 180), WithinAbs(181, 1e-9));
  CHECK_THAT(turned(-360, 360, 10, 359), WithinAbs(10, 1e-9));
  CHECK_THAT(turned(-unlimited, unlimited, 10, 1000), WithinAbs(1090, 1e-9));
  CHECK_THAT(turned(-75, 75, -264, -70), WithinAbs(96, 1e-9));
}

TEST_CASE("a violation is worded with enough digits to show it") {
  const Robot robot(describe(one_joint(-75, 75)));
  CHECK_FALSE(limit_violation(robot, test::in_degrees({75 + 1e-12})));
  CHECK(explain(robot, *limit_violation(robot, test::in_degrees({-75.002}))) ==
        "joint 1 needs -75.002°, its limit is -75°");
}

TEST_CASE("an inconsistent arm is refused with the joint and the rule") {
  CHECK_THROWS_WITH(Robot(describe(one_joint(10, -10))), Mentions("joint 1 has its lower limit 10°"));
  DhTable table = one_joint(-10, 10);
  table.rows[0].d = std::nan("");
  CHECK_THROWS_WITH(Robot(describe(table)), Mentions("not finite"));
  table.rows.assign(17, {.a = 1});
  CHECK_THROWS_WITH(Robot(describe(table)), Mentions("the limit is 16"));
  table.rows.clear();
  CHECK_THROWS_WITH(Robot(describe(table)), Mentions("no moving joint"));
}
