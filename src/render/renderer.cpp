#include "render/renderer.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "render/painter.hpp"

namespace armscope::render {
namespace {

bool driver_is_software() {
  const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  const std::array known{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"};
  return std::ranges::any_of(known, [&](const char* part) { return name.find(part) != name.npos; });
}

int samples_for(Size size) {
  // Beyond this the samples would take gigabytes, and single pixels are too small to see.
  constexpr long long most_pixels = 20'000'000;
  if (static_cast<long long>(size.width) * size.height > most_pixels) return 0;
  GLint most = 0;
  glGetIntegerv(GL_MAX_SAMPLES, &most);
  return std::min(most, 8);
}

/// From the bound read framebuffer to the bound draw framebuffer.
void copy_pixels(Size size, int x, int y) {
  glBlitFramebuffer(0, 0, size.width, size.height, x, y, x + size.width, y + size.height, GL_COLOR_BUFFER_BIT,
                    GL_NEAREST);
}

/// A picture with smooth edges, and the list that it shows.
struct FinishedPicture {
  explicit FinishedPicture(Size extent) : size(extent), samples(size, samples_for(size)), pixels(size, 0) {}

  void paint(Painter& painter, const DrawList& shapes) {
    painter.prepare(shapes);
    glBindFramebuffer(GL_FRAMEBUFFER, samples.id());
    glViewport(0, 0, size.width, size.height);
    glDepthMask(GL_TRUE);
    glClearColor(shapes.background.r, shapes.background.g, shapes.background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    painter.paint(shapes, size, Painter::Detail::full);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, pixels.id());
    copy_pixels(size, 0, 0);
    list = shapes;
  }

  Size size;
  Framebuffer samples;
  Framebuffer pixels;
  std::optional<DrawList> list;
};

}  // namespace

struct Renderer::Parts {
  Painter painter;
  std::optional<FinishedPicture> finished;
  bool software = driver_is_software();
  bool drafted = false;
};

Renderer::Renderer() : parts_(std::make_unique<Parts>()) {}
Renderer::~Renderer() = default;

void Renderer::draw(const DrawList& list, const Canvas& canvas, const Area& area, Finish finish) {
  auto& [painter, finished, software, drafted] = *parts_;
  drafted = false;
  if (area.size.width <= 0 || area.size.height <= 0) return canvas.clear(list.background);

  const int bottom = canvas.size().height - area.y - area.size.height;
  const bool same_size = finished && finished->size == area.size;
  const bool unchanged = same_size && finished->list == list;
  if (!unchanged && software && finish == Finish::when_cheap) {
    painter.prepare(list);
    canvas.clear(list.background);
    glViewport(area.x, bottom, area.size.width, area.size.height);
    painter.paint(list, area.size, Painter::Detail::rough);
    drafted = true;
    return;
  }
  if (!same_size) finished.emplace(area.size);
  if (!unchanged) finished->paint(painter, list);
  canvas.clear(list.background);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, finished->pixels.id());
  copy_pixels(area.size, area.x, bottom);
  canvas.bind();
}

bool Renderer::drafted() const {
  return parts_->drafted;
}

bool Renderer::is_software() const {
  return parts_->software;
}

}  // namespace armscope::render
