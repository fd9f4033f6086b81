#include <ostream>

#include "analysis/captions.hpp"
#include "analysis/planar_design.hpp"
#include "cli/json_output.hpp"
#include "cli/options.hpp"
#include "cli/output.hpp"
#include "cli/result_file.hpp"
#include "io/workspace_csv.hpp"
#include "ui/figures.hpp"

namespace armscope::cli {
namespace {

PlanarDesign planar_design_of(const std::string& text) {
  const std::vector<double> lengths = io::parse_numbers(text);
  if (lengths.size() != 3) throw std::invalid_argument("it takes three lengths");
  return best_planar_posture({lengths[0], lengths[1], lengths[2]});
}

Exit report_planar(const Invocation& call) {
  for (const std::string option : {"--sweep", "--out"}) {
    if (call.has(option)) throw std::invalid_argument(option + " does not apply to the planar arm");
  }
  const bool given = call.has("--lengths");
  const PlanarDesign design =
      given ? parsed_value(call, "--lengths", planar_design_of) : best_planar_design();
  const Vector3& lengths = design.lengths;
  if (call.has("--json")) {
    print_json(call.out, {{"lengths", {lengths[0], lengths[1], lengths[2]}},
                          {"condition_number", design.condition},
                          {"characteristic_length", design.characteristic_length},
                          {"elbow", degrees(design.elbow)},
                          {"wrist", degrees(design.wrist)}});
    return Exit::done;
  }
  const auto four = [](double value) { return io::fixed_text(value, 4); };
  call.out << (given ? "The best posture of this planar 3R arm\n"
                     : "The planar 3R arm of length 1 with the best condition number\n");
  print_table(call.out, {{"l1, l2, l3", four(lengths[0]) + ", " + four(lengths[1]) + ", " + four(lengths[2])},
                         {"l3 / l1", four(lengths[2] / lengths[0])},
                         {"joints 2 and 3", io::fixed_text(degrees(design.elbow), 1) + "°, " +
                                                io::fixed_text(degrees(design.wrist), 1) + "°"},
                         {"characteristic length", four(design.characteristic_length)},
                         {"condition number", four(design.condition)}});
  return Exit::done;
}

Exit list_parameters(const Invocation& call, const Robot& robot) {
  if (call.has("--out"))
    throw std::invalid_argument("--out needs --sweep; without either, the parameters are listed");
  Json list = Json::array();
  std::vector<TextRow> rows{{"--sweep", "what", "now", ""}};
  for (const DesignParameter& parameter : design_parameters(robot)) {
    const double value = io::shown_value(parameter, parameter.value);
    list.push_back({{"name", parameter.name}, {"value", value}});
    rows.push_back(
        {parameter.name, parameter.title, io::fixed_text(value, 2), parameter.is_angle ? "°" : "mm"});
  }
  if (call.has("--json")) {
    print_json(call.out, {{"parameters", list}});
  } else {
    print_table(call.out, rows);
  }
  return Exit::done;
}

DesignSweep sweep_of(const Invocation& call, const Solver& solver) {
  const auto named = [&](const std::string& text) {
    return design_parameter(solver.robot(), io::lower_case(text));
  };
  const DesignParameter parameter = parsed_value(call, "--sweep", named);
  std::optional<DesignParameter> against;
  if (call.has("--against")) against = parsed_value(call, "--against", named);

  DesignSweep sweep = default_sweep(solver, parameter, against);
  for (const auto& [option, end] : {std::pair{"--from", &sweep.from}, {"--to", &sweep.to}}) {
    if (!call.has(option)) continue;
    *end = parameter.is_angle ? radians(number_value(call, option, io::Measure::angle))
                              : metres(number_value(call, option, io::Measure::length));
  }
  const auto read_count = [&](const std::string& option, int& count, int least, int most) {
    if (call.has(option)) count = static_cast<int>(integer_value(call, option, least, most));
  };
  read_count("--steps", sweep.steps, 2, most_design_steps);
  read_count("--points", sweep.sampling.points, 16, most_design_points);
  read_count("--directions", sweep.sampling.directions, 1, most_directions);
  sweep.sampling.dexterous = number_value(call, "--dexterous");
  return sweep;
}

Json sweep_json(const DesignSweep& sweep, const std::vector<DesignStep>& steps) {
  Json list = Json::array();
  for (const auto& [value, figures] : steps) {
    list.push_back({{"value", io::shown_value(sweep.parameter, value)},
                    {"volume", io::cubic_millimetres(figures.volume)},
                    {"dexterous_volume", io::cubic_millimetres(figures.dexterous_volume)},
                    {"mean_dexterity", figures.mean_dexterity}});
  }
  return {{"parameter", sweep.parameter.name}, {"steps", list}};
}

void print_sweep(std::ostream& out, const DesignSweep& sweep, const std::vector<DesignStep>& steps) {
  out << sweep_title(sweep) << '\n' << sweep_method(sweep) << "\n\n";
  std::vector<TextRow> rows{{sweep.parameter.name + (sweep.parameter.is_angle ? " (°)" : " (mm)"),
                             "volume (m³)", "dexterous volume (m³)", "mean dexterity (%)"}};
  const int decimals = steps.back().figures.volume < 0.05 ? 7 : 4;
  for (const auto& [value, figures] : steps) {
    rows.push_back({io::fixed_text(io::shown_value(sweep.parameter, value), 1),
                    io::fixed_text(figures.volume, decimals),
                    io::fixed_text(figures.dexterous_volume, decimals),
                    io::fixed_text(100 * figures.mean_dexterity, 1)});
  }
  print_table(out, rows);
}

Exit run_design(const Invocation& call) {
  if (call.has("--planar") || call.has("--lengths")) return report_planar(call);
  const Solver solver(robot_value(call));
  const Robot& robot = solver.robot();
  if (!call.has("--sweep")) return list_parameters(call, robot);

  const DesignSweep sweep = sweep_of(call, solver);
  ResultFile file(call);
  ProgressLine line(call, "sweeping " + sweep.parameter.name);
  const std::vector<DesignStep> steps = sweep_design(robot, sweep, line.progress());
  line.clear();
  if (const std::string why = Dexterity(solver).why_none(); !why.empty()) warn(call, why);
  file.write([&](std::ostream& out) { io::write_csv(out, sweep.parameter, steps); },
             [&](render::Size size) { return ui::sweep_figure(robot, sweep, steps, size); });
  if (call.has("--json")) {
    print_json(call.out, sweep_json(sweep, steps));
  } else {
    print_sweep(call.out, sweep, steps);
  }
  return Exit::done;
}

}  // namespace

Command design_command() {
  return {.name = "design",
          .summary = "Sweep a link's length or a joint's range, or find the best planar 3R arm",
          .examples = {"armscope design --robot contest",
                       "armscope design --robot contest --sweep tool --from 0 --to 200 --out tool.png",
                       "armscope design --robot contest --sweep a3 --against d4 --out split.csv",
                       "armscope design --planar"},
          .options = ResultFile::with_options(
              {{"--sweep", "NAME",
                "The parameter, such as a2, d4, tool or range3; without this, they are listed"},
               {"--against", "NAME", "A length that gives up what the swept one gains"},
               {"--from", "VALUE", "In millimetres or degrees (default: a range round the present value)"},
               {"--to", "VALUE", "The last value"},
               {"--steps", "N", "How many values to try", "11"},
               {"--points", "N", "Sample points for each (default: 8192; 1024 with no closed form)"},
               {"--directions", "N", "Tool directions at each point (default: 128; 32 with no closed form)"},
               {"--dexterous", "SHARE", "The least dexterity, 0 to 1, that counts as dexterous", "1"},
               {"--planar", "", "Find the planar 3R lengths with the best condition number"},
               {"--lengths", "L1,L2,L3", "Find the best posture of a planar 3R arm with these lengths"}}),
          .run = run_design};
}

}  // namespace armscope::cli
