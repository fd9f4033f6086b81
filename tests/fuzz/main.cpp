#include <cstdint>
#include <cstdlib>

#include "fuzz/harnesses.hpp"

// The environment variable PARSER picks the harness.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("PARSER");
  static const auto harness = armscope::fuzz::harnesses.at(name != nullptr ? name : "table");
  harness(std::string(data, data + size));
  return 0;
}
