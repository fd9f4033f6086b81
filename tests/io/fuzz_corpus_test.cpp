#include <fstream>

#include "common/catch.hpp"
#include "common/fixtures.hpp"
#include "fuzz/harnesses.hpp"

namespace armscope::io {

TEST_CASE("the fuzzers' seeds and findings are read or refused cleanly") {
  for (const auto& [name, harness] : fuzz::harnesses) {
    for (const auto& entry :
         std::filesystem::directory_iterator(test::source_directory() / "tests/fuzz/corpus" / name)) {
      INFO(entry.path());
      std::ifstream file(entry.path(), std::ios::binary);
      CHECK_NOTHROW(harness(std::string(std::istreambuf_iterator<char>(file), {})));
    }
  }
}

}  // namespace armscope::io
