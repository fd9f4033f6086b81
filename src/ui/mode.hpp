#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "app/playback.hpp"
#include "app/state.hpp"
#include "io/scene.hpp"

namespace armscope::ui {

class ObstacleLayer;
class View;

struct FileRequest {
  std::string title;                    ///< "Save the task"
  std::vector<std::string> extensions;  ///< {".csv", ".xlsx"}; the first is added to a bare name. Empty: all.
  std::string save_as;                  ///< A suggested name to save under. Left empty, it opens a file.
  /// If this throws, the chooser stays open and shows why.
  std::function<void(const std::filesystem::path&)> then;
};

/// What the window does for its modes.
class Host {
 public:
  virtual ~Host() = default;

  [[nodiscard]] virtual app::State& state() = 0;
  [[nodiscard]] virtual ObstacleLayer& obstacles() = 0;

  /// The window sleeps until there is input. Call this in every frame in which something moves by itself.
  virtual void keep_drawing() = 0;
  virtual void choose_file(FileRequest request) = 0;
  /// Changes what the scene names, at once; the arm glides. If it throws, nothing has changed.
  virtual void apply(const io::Scene& scene) = 0;
  /// A robot file, URDF, task, scene or lesson. Throws std::invalid_argument.
  virtual void open(const std::filesystem::path& file) = 0;
  /// Tells the window that the work has been saved, so that closing need not ask.
  virtual void mark_saved() = 0;
};

/// One tab. In each frame the window calls `update`, `controls`, `bottom` and `draw` of the open one.
/// An exception that escapes from any of them is shown as a message.
class Mode {
 public:
  explicit Mode(Host& window) : host(window), state(window.state()) {}
  virtual ~Mode() = default;
  Mode(const Mode&) = delete;
  Mode& operator=(const Mode&) = delete;

  /// When its tab is opened. It leaves the arm where it is.
  virtual void enter() {}
  /// Takes results from workers and moves animations on. `seconds` have passed since the last frame.
  virtual void update(double /*seconds*/) {}
  /// The left panel, about 22 em wide and 34 em high at 1280×720. It scrolls if it must.
  virtual void controls() = 0;
  /// In em; 0 for no panel. At 1280×720 the panel is about 56 em wide, and 13 em is a good height.
  [[nodiscard]] virtual float bottom_height() const { return 0; }
  virtual void bottom() {}
  /// Shapes, labels, gizmos and picking. The window adds the arm, the obstacles and the floor.
  virtual void draw(View& /*view*/) {}

  /// False hides the live numbers, where they would give an answer away.
  [[nodiscard]] virtual bool shows_tool_pose() const { return true; }

  /// While a worker runs: the window looks in ten times a second, and `render` waits.
  [[nodiscard]] virtual bool busy() const { return false; }
  /// What Space plays and what "Export animation" records, by setting its time and calling `update(0)`.
  [[nodiscard]] virtual app::Playback* playback() { return nullptr; }

  /// What scene files and undo keep, under keys that begin with the mode's name: "line.duration".
  /// `save` runs after every gesture, so keep it cheap, and leave out what changes by itself.
  /// `load` runs for every mode after the arm and the task are set; it must `get` every key that it knows.
  virtual void save(io::Scene& /*scene*/) const {}
  virtual void load(const io::Scene& /*scene*/) {}
  /// Tasks go to Program and lessons to Learn, whose tab is opened first. Throws std::invalid_argument.
  virtual void open(const std::filesystem::path& /*file*/) {}

  /// A strip above the view, as high as its contents, shown whichever tab is open: a lesson's text.
  [[nodiscard]] virtual bool has_banner() const { return false; }
  virtual void banner() {}

 protected:
  Host& host;
  app::State& state;
};

// Each is defined in modes/NAME_mode.cpp.
std::unique_ptr<Mode> make_forward_mode(Host& host);
std::unique_ptr<Mode> make_inverse_mode(Host& host);
std::unique_ptr<Mode> make_line_mode(Host& host);
std::unique_ptr<Mode> make_jacobian_mode(Host& host);
std::unique_ptr<Mode> make_workspace_mode(Host& host);
std::unique_ptr<Mode> make_design_mode(Host& host);
std::unique_ptr<Mode> make_arm_mode(Host& host);
std::unique_ptr<Mode> make_program_mode(Host& host);
std::unique_ptr<Mode> make_obstacles_mode(Host& host);
std::unique_ptr<Mode> make_learn_mode(Host& host);

}  // namespace armscope::ui
