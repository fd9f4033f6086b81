#include "ui/obstacle_layer.hpp"

#include <algorithm>
#include <utility>

#include "planning/task_plan.hpp"

namespace armscope::ui {
namespace {

void draw_obstacle_ring(View& view, const Pose& pose, double height, double radius, const LineStyle& style) {
  view.arc({pose * Vector3(0, 0, height), pose.linear().col(2)}, pose * Vector3(radius, 0, height), full_turn,
           style);
}

MeshPtr cup_mesh(const Obstacle::HollowFrustum& cup) {
  const std::array<Eigen::Vector2d, 5> section{{{0, cup.bottom_radius - cup.wall},
                                                {0, cup.bottom_radius},
                                                {cup.height, cup.top_radius},
                                                {cup.height, cup.top_radius - cup.wall},
                                                {0, cup.bottom_radius - cup.wall}}};
  return make_lathe_mesh(section);
}

}  // namespace

const Workcell& ObstacleLayer::cell() {
  if (cell_ && arm_revision_ == state_.arm_revision() && task_revision_ == state_.task_revision())
    return *cell_;
  const Task& task = state_.task();
  const bool same_arm = whole_arm_ && arm_revision_ == state_.arm_revision();
  whole_arm_ =
      same_arm ? whole_arm_->with_obstacles(task.obstacles) : Workcell(state_.robot(), task.obstacles);
  cell_ = std::ranges::any_of(task.moves, &Move::is_path) ? cell_for_surface_work(*whole_arm_, task.tolerance)
                                                          : *whole_arm_;
  arm_revision_ = state_.arm_revision();
  task_revision_ = state_.task_revision();
  contacts_at_.reset();
  return *cell_;
}

const std::vector<Clearance>& ObstacleLayer::contacts() {
  const Workcell& scene = cell();
  if (!contacts_at_ || *contacts_at_ != state_.joints()) {
    contacts_ = scene.contacts(state_.joints());
    contacts_at_ = state_.joints();
  }
  return contacts_;
}

std::optional<std::string> ObstacleLayer::collision(const Joints& joints) {
  if (state_.task().obstacles.empty()) return std::nullopt;
  const std::vector<Clearance> found = cell().contacts(joints);
  if (found.empty()) return std::nullopt;
  return cell().explain(found.front());
}

const MeshPtr& ObstacleLayer::mesh_of(const Obstacle& obstacle) {
  const auto* cup = std::get_if<Obstacle::HollowFrustum>(&obstacle.geometry);
  Drawable wanted;
  if (cup) {
    wanted.cup = {cup->height, cup->bottom_radius, cup->top_radius, cup->wall};
  } else {
    wanted.surface = std::get<Obstacle::Mesh>(obstacle.geometry).surface;
  }
  for (Drawable& drawable : drawables_) {
    if (drawable.surface != wanted.surface || drawable.cup != wanted.cup) continue;
    drawable.used = true;
    return drawable.mesh;
  }
  wanted.mesh = cup ? cup_mesh(*cup) : make_mesh(*wanted.surface);
  return drawables_.emplace_back(std::move(wanted)).mesh;
}

void ObstacleLayer::draw_obstacle(View& view, const Obstacle& obstacle, Colour colour) {
  const Pose& pose = obstacle.pose;
  const LineStyle edge{mix(colour, theme().text, 0.45F), 1.3F};
  if (const auto* box = std::get_if<Obstacle::Box>(&obstacle.geometry)) {
    view.box(pose, box->size, colour);
  } else if (const auto* sphere = std::get_if<Obstacle::Sphere>(&obstacle.geometry)) {
    view.sphere(pose.translation(), sphere->radius, colour);
  } else if (const auto* cylinder = std::get_if<Obstacle::Cylinder>(&obstacle.geometry)) {
    const Vector3 half(0, 0, cylinder->length / 2);
    view.cylinder(pose * -half, pose * half, cylinder->radius, colour);
  } else if (std::holds_alternative<Obstacle::Floor>(obstacle.geometry)) {
    // The window draws its own floor at z = 0.
    const Pose level = make_pose(Vector3::UnitZ() * pose.translation().z());
    const double size = state_.robot().reach() * 1.4;
    if (level.translation().z() != 0) view.box(level, {size, size, size / 2000}, colour.with_alpha(0.3F));
  } else {
    view.mesh(mesh_of(obstacle), pose, colour.with_alpha(see_through ? 0.35F : 1));
  }
  if (const auto* cup = std::get_if<Obstacle::HollowFrustum>(&obstacle.geometry)) {
    draw_obstacle_ring(view, pose, 0, cup->bottom_radius, edge);
    draw_obstacle_ring(view, pose, cup->height, cup->top_radius, edge);
    draw_obstacle_ring(view, pose, cup->height, cup->top_radius - cup->wall, edge);
  }
}

void ObstacleLayer::draw(View& view) {
  const std::optional<int> inspected = std::exchange(inspected_, std::nullopt);
  const std::vector<Obstacle>& obstacles = state_.task().obstacles;
  std::erase_if(drawables_, [](Drawable& drawable) { return !std::exchange(drawable.used, false); });
  if (obstacles.empty() && !inspected) return;

  // What is drawn must be what is checked, or a link would seem to pass through a wall.
  const auto is_floor = [](const Obstacle& obstacle) {
    return std::holds_alternative<Obstacle::Floor>(obstacle.geometry);
  };
  view.arm.slim = view.arm.slim || inspected || !std::ranges::all_of(obstacles, is_floor);

  const std::vector<Clearance>& touching = contacts();
  for (int i = 0; i < static_cast<int>(obstacles.size()); ++i) {
    Colour colour = theme().obstacle;
    if (inspected == i) colour = mix(colour, theme().accent, 0.4F);
    if (std::ranges::count(touching, i, &Clearance::obstacle) > 0) colour = mix(colour, theme().bad, 0.25F);
    draw_obstacle(view, obstacles[i], colour);
  }
  for (const Clearance& contact : touching) {
    view.arm.tints[contact.body - 1] = theme().bad;
    if (contact.other_body >= 0) view.arm.tints[contact.other_body - 1] = theme().bad;
    view.dot(contact.on_arm, theme().bad, 4);
  }
  if (!touching.empty()) view.label(touching.front().on_arm, cell().explain(touching.front()), theme().bad);
}

}  // namespace armscope::ui
