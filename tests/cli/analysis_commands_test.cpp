#include <algorithm>
#include <fstream>

#include "common/catch.hpp"
#include "common/fixtures.hpp"
#include "invoke.hpp"

using namespace armscope;
using test::invoke;

namespace {

std::vector<std::string> lines_in(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

}  // namespace

TEST_CASE("jacobian prints millimetres per radian in either frame, and names a singularity") {
  const auto base = invoke({"jacobian", "--joints", "0,30,20,45,60,90", "--json"}).json();
  CHECK_THAT(base["jacobian"][1][0], WithinAbs(1311.7691195301, 1e-8));
  CHECK_THAT(base["jacobian"][3][5], WithinAbs(0.7766476357, 1e-9));
  CHECK(base["singular"].empty());
  CHECK_THAT(base["distances"]["elbow"], WithinAbs(70, 1e-9));

  const auto tool = invoke({"jacobian", "--joints", "0,30,20,45,0,90", "--frame", "tool", "--json"}).json();
  CHECK_THAT(tool["jacobian"][5][5], WithinAbs(1, 1e-12));
  CHECK(tool["singular"] == nlohmann::json::array({"wrist"}));
  CHECK(tool["condition_number"].is_null());

  CHECK_THAT(invoke({"jacobian", "--length", "500"}).out, Mentions("characteristic length of 500 mm"));
  CHECK(invoke({"jacobian", "--frame", "world"}).status == 2);
}

TEST_CASE("dexterity is 1 in the middle of a free workspace and 0 beyond it") {
  const test::ScratchDirectory folder;
  const std::string sphere = (folder.path() / "sphere.csv").string();
  CHECK(invoke({"dexterity", "--robot", "ur3", "--point", "300,0,150", "--json"}).json()["dexterity"] == 1);

  const auto far =
      invoke({"dexterity", "--point", "5000,0,0", "--directions", "10", "--out", sphere, "--json"});
  CHECK(far.status == 0);
  CHECK(far.json()["dexterity"] == 0);
  CHECK(far.json()["reachable"] == false);
  CHECK(lines_in(sphere).size() == 11);
}

TEST_CASE("workspace gives the volume and the arcs, and writes a slice") {
  const auto overview =
      invoke({"workspace", "--robot", "contest-paper", "--of", "wrist", "--resolution", "16", "--json"})
          .json();
  CHECK_THAT(overview["section"]["arcs"][0]["radius"], WithinAbs(510, 1e-9));
  CHECK(overview["volume"] < 4 * pi / 3 * 510 * 510 * 510);
  CHECK(overview["volume"] > 0.5 * 4 * pi / 3 * 510 * 510 * 510);

  const test::ScratchDirectory folder;
  const std::string map = (folder.path() / "map.csv").string();
  REQUIRE(invoke({"workspace", "--plane", "xy", "--at", "700", "--colour", "solutions", "--resolution", "10",
                  "--out", map})
              .status == 0);
  const std::vector<std::string> lines = lines_in(map);
  REQUIRE(lines.size() == 101);
  CHECK(lines[0] == "x,y,z,solutions");
  CHECK_THAT(lines[1], Mentions(",700,0"));
}

TEST_CASE("an absurd or impossible request is refused and leaves the old output alone") {
  const test::ScratchDirectory folder;
  const std::string old = folder.write("old.csv", "kept").string();
  const auto refusal = [&](std::vector<std::string> arguments, int status) {
    arguments.insert(arguments.end(), {"--out", old});
    const test::Invoked result = invoke(arguments);
    CHECK(result.status == status);
    CHECK(lines_in(old) == std::vector<std::string>{"kept"});
    return result.err;
  };
  CHECK_THAT(refusal({"workspace", "--resolution", "1000000"}, 2), Mentions("2000"));
  CHECK_THAT(refusal({"workspace", "--resolution", "2000", "--directions", "100000"}, 2),
             Mentions("4000000000"));
  CHECK_THAT(refusal({"workspace", "--show", "section", "--plane", "xy"}, 2),
             Mentions("--plane does not apply"));
  CHECK_THAT(refusal({"workspace", "--robot", "sixteen", "--show", "section"}, 1),
             Mentions("--show envelope"));
  CHECK_THAT(refusal({"design", "--sweep", "elbow"}, 2), Mentions("a2, d4"));
  CHECK_THAT(refusal({"design", "--sweep", "tool", "--from", "-10"}, 2), Mentions("zero or more"));
  CHECK_THAT(invoke({"workspace", "--out", "map.jpg"}).err, Mentions(".csv or .png"));
}

TEST_CASE("design sweeps a parameter and finds the isotropic planar arm") {
  const auto steps = invoke({"design", "--robot", "contest", "--sweep", "range3", "--from", "90", "--to",
                             "270", "--steps", "3", "--points", "512", "--directions", "16", "--json"})
                         .json()["steps"];
  REQUIRE(steps.size() == 3);
  CHECK(steps[1]["value"] == 180);
  CHECK(steps[0]["volume"] < steps[1]["volume"]);
  CHECK(steps[1]["volume"] < steps[2]["volume"]);

  const auto planar = invoke({"design", "--planar", "--json"}).json();
  CHECK_THAT(planar["lengths"][0], WithinAbs(0.388, 5e-4));
  CHECK_THAT(planar["characteristic_length"], WithinAbs(0.1584, 5e-5));
}
