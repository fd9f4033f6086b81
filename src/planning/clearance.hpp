#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "planning/obstacle.hpp"
#include "robot/robot.hpp"

namespace armscope {

/// Two things nearer than this touch. A proof needs some gap to work with.
inline constexpr double contact_gap = 2e-6;

/// The closest pair of points between a body of the arm and an obstacle or another body.
/// Body 0 is the base and body i is link i, that is `robot.links()[i - 1]`.
struct Clearance {
  double distance = unlimited;  ///< 0 in contact; `unlimited` when there is nothing to measure.
  int body = -1;
  int obstacle = -1;    ///< An index into the obstacles, or -1 where the arm is nearest to itself.
  int other_body = -1;  ///< Then this is the other body.
  Vector3 on_arm = Vector3::Zero();
  Vector3 on_other = Vector3::Zero();

  [[nodiscard]] bool touching() const { return distance < contact_gap; }
};

/// The verdict on a motion through a list of configurations.
struct MotionClearance {
  Clearance least;  ///< The first contact if there is one, otherwise the closest approach.
  double at = 0;    ///< Where: 2.5 is halfway from configuration 2 to configuration 3, counted from 0.

  [[nodiscard]] bool clear() const { return !least.touching(); }
};

/// An arm among obstacles. The whole arm is checked against them and against itself: a body's collision
/// shapes where it has some, otherwise capsules round its spine, the last one tapering to the tool point.
/// Immutable, cheap to copy and safe to use from several threads.
class Workcell {
 public:
  /// Throws std::invalid_argument for an obstacle that `validate` refuses.
  Workcell(const Robot& robot, std::vector<Obstacle> obstacles);

  /// The same arm among other obstacles. It reuses what was worked out for the arm and for meshes.
  [[nodiscard]] Workcell with_obstacles(std::vector<Obstacle> obstacles) const;

  /// The same with the last `length` of the tapered tip taken off, for work on a surface.
  [[nodiscard]] Workcell without_tip(double length) const;

  [[nodiscard]] const Robot& robot() const;
  [[nodiscard]] const std::vector<Obstacle>& obstacles() const;

  /// The closest pair. Bodies fewer than three links apart are always near, so count only in contact.
  [[nodiscard]] Clearance clearance(const Joints& joints) const;

  /// One entry for each body and each thing that it touches. Faster than `clearance`.
  [[nodiscard]] std::vector<Clearance> contacts(const Joints& joints) const;

  /// Whether the motion with all joints moving linearly together is proved clear, by a bound on how far
  /// any point of the arm can move.
  [[nodiscard]] bool is_clear(const Joints& from, const Joints& to) const;

  /// The same proof along a list of configurations, such as those after each command, with the least
  /// clearance to within 1% or 0.01 mm (10% where a mesh is concerned).
  [[nodiscard]] MotionClearance check(std::span<const Joints> path) const;

  /// "link 3 hits the box", or "link 6 is 0.12 mm from the floor".
  [[nodiscard]] std::string explain(const Clearance& clearance) const;

  struct Model;  ///< Private to planning/.
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  explicit Workcell(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

  std::shared_ptr<const Model> model_;
};

}  // namespace armscope
