#include <armscope/armscope.hpp>
#include <iostream>

int main() {
  using namespace armscope;
  const double quarter = pi / 2;  // Each row: d, a, alpha.
  const Robot arm(describe({DhConvention::standard,
                            {{0.783, 0, quarter},
                             {0, 0.703, 0},
                             {0, 0, quarter},
                             {0.651, 0, -quarter},
                             {0, 0, quarter},
                             {0.263, 0, 0}}}));
  for (const Solution& s : inverse(Solver(arm), make_pose({0.9, 0.2, 0.6}, {pi, 0, 0}), arm.home()).all)
    std::cout << s.label << ": " << to_display_units(arm, s.joints).transpose() << '\n';
}
