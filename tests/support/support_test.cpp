#include <algorithm>
#include <stdexcept>
#include <vector>

#include "common/catch.hpp"
#include "support/parallel.hpp"
#include "support/wording.hpp"

using namespace armscope;

TEST_CASE("parallel work visits each index once and passes on an exception") {
  std::vector<int> visits(1001);
  const auto visit = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) ++visits[i];
  };
  parallel_for(visits.size(), 7, visit, 4);
  CHECK(std::ranges::count(visits, 1) == 1001);

  const auto fail = [](std::size_t begin, std::size_t) {
    if (begin == 50) throw std::runtime_error("piece 50");
  };
  CHECK_THROWS_WITH(parallel_for(100, 1, fail, 4), "piece 50");
}

TEST_CASE("numbers in sentences are short, and small ones do not vanish") {
  CHECK(number_text(100) == "100");
  CHECK(number_text(-1.506) == "-1.51");
  CHECK(number_text(0.00012) == "0.00012");
  CHECK(number_text(-1e-14) == "0");
  CHECK(length_text(0.00001) == "0.01 mm");
}
