#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/invoke.hpp"
#include "common/catch.hpp"

namespace armscope::test {

TEST_CASE("every command explains itself, with examples that it would accept") {
  const std::string overview = invoke({"--help"}).out;
  for (const cli::Command& command : cli::all_commands()) {
    if (command.name.empty()) continue;
    INFO(command.name);
    CHECK_THAT(overview, Mentions("\n  " + command.name + " "));
    const Invoked help = invoke({command.name, "--help"});
    CHECK(help.status == 0);
    CHECK_THAT(help.out, Mentions("Examples:\n  armscope " + command.name));
    for (const std::string& example : command.examples) {
      std::istringstream words(example.substr(0, example.find_first_of(">#|")));
      const std::vector<std::string> arguments(std::istream_iterator<std::string>(words), {});
      CHECK_NOTHROW(cli::parse_flags(command, {arguments.begin() + 2, arguments.end()}));
    }
  }
  CHECK(invoke({"help", "fk"}).out == invoke({"fk", "-h"}).out);
  CHECK(invoke({"--version"}).out.starts_with("armscope "));
}

TEST_CASE("a list that starts with a minus sign is a value") {
  const Invoked spaced = invoke({"fk", "--joints", "-10,20,30,-40,50,60", "--json"});
  CHECK(spaced.json()["joints"] == nlohmann::json{-10, 20, 30, -40, 50, 60});
  CHECK(spaced.out == invoke({"fk", "--json", "--joints=-10,20,30,-40,50,60"}).out);
  CHECK(spaced.out == invoke({"fk", "--json", "--joints", "[-10, 20, 30, -40, 50, 60]"}).out);
}

TEST_CASE("bad input gets one sentence and status 2") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults{
      {{"roundtirp"}, "did you mean \"roundtrip\"?"},
      {{"fk", "--jionts", "0"}, "did you mean \"--joints\"?"},
      {{"fk"}, "--joints or --input is needed"},
      {{"fk", "--joints", "--json"}, "--joints needs a value"},
      {{"fk", "--joints", "1,2,3"}, "--joints: rv12l needs 6 joint values, not 3"},
      {{"fk", "--joints", "1", "-2", "3"}, "with commas and no spaces"},
      {{"fk", "--joints", "0,0,nan,0,0,0"}, "\"nan\" is not a finite number"},
      {{"fk", "--joints", "1", "--joints", "2"}, "given twice"},
      {{"fk", "--robot", "ur4", "--joints", "0"}, "unknown robot"},
      {{"fk", "--robot", "none.urdf", "--joints", "0"}, "none.urdf: cannot be read"},
      {{"ik", "--pose", "1,2,3"}, "a pose needs 6 numbers"},
      {{"ik", "--pose", "1,2,3,0,0,0", "--position", "1,2,3"}, "cannot be used together"},
      {{"ik", "--matrix", "1,0,0,0,0,1,0,0,0,0,-1,0"}, "reflection"},
      {{"ik", "--matrix", "1,0,0,0,1,0,0,0,1"}, "fourth column"},
      {{"ik", "--pose", "1,2,3,0,0,0", "--branch", "left"}, "--branch: unknown word"},
      {{"roundtrip", "--samples", "0"}, "out of range"},
      {{"roundtrip", "--samples", "1e15"}, "1 to 1000000000"}};
  for (const auto& [arguments, cause] : faults) {
    const Invoked result = invoke(arguments);
    CHECK_THAT(result.err, Mentions(cause));
    CHECK(result.status == 2);
    CHECK(result.out.empty());
    CHECK(std::ranges::count(result.err, '\n') == 1);
  }
}

}  // namespace armscope::test
