#pragma once

#include <memory>
#include <optional>

#include "analysis/design.hpp"
#include "analysis/envelope.hpp"
#include "analysis/planar_design.hpp"
#include "app/job.hpp"
#include "app/state.hpp"
#include "io/scene.hpp"

namespace armscope::app {

/// A sweep of one of the arm's dimensions, and one arm of it to look at.
class SweepStudy {
 public:
  explicit SweepStudy(State& state) : state_(state) {}

  /// Starts afresh if the arm has changed, with the same parameter if it still has one of that name.
  void follow_arm();
  /// Takes what the workers have finished, and starts them on whatever has changed.
  void update();
  [[nodiscard]] bool busy() const { return sweep_job.running() || envelope_job_.running(); }

  /// `against` may be empty. Throws std::invalid_argument for an unknown name.
  void choose(const std::string& parameter, const std::string& against);
  void resume() { started_.reset(); }
  /// Makes the arm that is looked at the open arm.
  void apply();

  void save(io::Scene& scene) const;
  void load(const io::Scene& scene);

  [[nodiscard]] const std::vector<DesignParameter>& parameters() const { return parameters_; }
  [[nodiscard]] const std::shared_ptr<const std::vector<DesignStep>>& steps() const { return steps_; }
  [[nodiscard]] const std::string& fault() const { return fault_; }  ///< Why the sweep cannot run.
  [[nodiscard]] const std::optional<Robot>& shown_arm() const { return shown_arm_; }
  [[nodiscard]] const std::shared_ptr<const Envelope>& envelope() const { return envelope_; }

  DesignSweep sweep;
  double shown_value = 0;  ///< Of the arm that is looked at.
  Job<std::vector<DesignStep>> sweep_job;

 private:
  void start_sweep();
  void show_value();

  State& state_;
  int arm_revision_ = -1;
  std::vector<DesignParameter> parameters_;
  std::optional<DesignSweep> started_;
  std::shared_ptr<const std::vector<DesignStep>> steps_;
  std::string fault_;
  std::optional<double> value_started_;
  std::optional<Robot> shown_arm_;
  std::shared_ptr<const Envelope> envelope_;
  Job<std::optional<Envelope>> envelope_job_;
};

/// A planar 3R arm in its best posture, and how its condition number depends on its last link.
class PlanarStudy {
 public:
  struct Curve {
    std::vector<double> last_over_first;
    std::vector<double> condition;
  };

  void update();
  [[nodiscard]] bool busy() const { return curve_job_.running(); }
  void optimise();

  [[nodiscard]] const PlanarDesign& design() const { return design_; }
  [[nodiscard]] const Curve& curve() const { return curve_; }

  Vector3 lengths{0.462, 0.462, 0.176};

 private:
  PlanarDesign design_;
  Curve curve_;
  double curve_second_over_first_ = 0;
  Job<Curve> curve_job_;
};

}  // namespace armscope::app
