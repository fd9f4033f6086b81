#pragma once

#include <array>
#include <optional>
#include <string>

#include "app/state.hpp"
#include "planning/clearance.hpp"
#include "ui/view/view.hpp"

namespace armscope::ui {

/// The open task's obstacles, as every mode sees them.
class ObstacleLayer {
 public:
  explicit ObstacleLayer(app::State& state) : state_(state) {}

  /// In every frame, after the mode's own `draw`: the obstacles, and `view.arm.tints` for links in contact.
  void draw(View& view);

  /// Why the arm cannot stand so, such as "link 3 hits the box"; nothing if it is clear.
  /// Without obstacles nothing is checked, so that plain kinematics stays plain.
  [[nodiscard]] std::optional<std::string> collision(const Joints& joints);

  /// The arm among the obstacles, for other queries. A worker may keep a copy.
  [[nodiscard]] const Workcell& cell();

  /// For this frame only: checks the arm even without obstacles, and picks out one of them, or none with -1.
  void inspect(int selected) { inspected_ = selected; }

  bool see_through = true;  ///< Workpieces: hollow frustums and meshes.

 private:
  void draw_obstacle(View& view, const Obstacle& obstacle, Colour colour);
  [[nodiscard]] const MeshPtr& mesh_of(const Obstacle& obstacle);
  [[nodiscard]] const std::vector<Clearance>& contacts();

  /// A drawable surface, and the shape that it was made for.
  struct Drawable {
    std::shared_ptr<const Shape::Mesh> surface;
    std::array<double, 4> cup{};
    MeshPtr mesh;
    bool used = true;
  };

  app::State& state_;
  std::optional<Workcell> whole_arm_;
  std::optional<Workcell> cell_;  ///< Without the very tip if the task works on a surface.
  int arm_revision_ = -1;
  int task_revision_ = -1;
  std::optional<Joints> contacts_at_;
  std::vector<Clearance> contacts_;
  std::vector<Drawable> drawables_;
  std::optional<int> inspected_;
};

}  // namespace armscope::ui
