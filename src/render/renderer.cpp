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
void copy_pixels(Size from, const Area& to) {
  glBlitFramebuffer(0, 0, from.width, from.height, to.x, to.y, to.x + to.size.width, to.y + to.size.height,
                    GL_COLOR_BUFFER_BIT, from == to.size ? GL_NEAREST : GL_LINEAR);
}

/// `area` is counted from the bottom left here, as OpenGL does.
void clear_area(const Area& area, const Colour& colour, GLbitfield buffers) {
  glViewport(area.x, area.y, area.size.width, area.size.height);
  glScissor(area.x, area.y, area.size.width, area.size.height);
  glEnable(GL_SCISSOR_TEST);
  glDepthMask(GL_TRUE);
  glClearColor(colour.r, colour.g, colour.b, 1);
  glClear(buffers);
  glDisable(GL_SCISSOR_TEST);
}

/// A picture with smooth edges, and the list that it shows.
struct FinishedPicture {
  explicit FinishedPicture(Size extent) : size(extent), samples(size, samples_for(size)), pixels(size, 0) {}

  void paint(Painter& painter, const DrawList& shapes, Size shown_size) {
    painter.prepare(shapes);
    glBindFramebuffer(GL_FRAMEBUFFER, samples.id());
    clear_area({0, 0, size}, shapes.background, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    painter.paint(shapes, shown_size, Painter::Detail::full);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, pixels.id());
    copy_pixels(size, {0, 0, size});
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
  if (area.size.width <= 0 || area.size.height <= 0) return;

  const Area place{area.x, canvas.size().height - area.y - area.size.height, area.size};
  // Four samples are all that some drivers offer; drawing twice as large makes sixteen of them.
  const int zoom = finish == Finish::finest && std::max(area.size.width, area.size.height) <= 2048 ? 2 : 1;
  const Size size{area.size.width * zoom, area.size.height * zoom};
  const bool same_size = finished && finished->size == size;
  const bool unchanged = same_size && finished->list == list;
  drafted = !unchanged && software && finish == Finish::when_cheap;
  if (drafted) {
    painter.prepare(list);
    canvas.bind();
    clear_area(place, list.background, GL_COLOR_BUFFER_BIT);
    painter.paint(list, area.size, Painter::Detail::rough);
  } else {
    if (!same_size) finished.emplace(size);
    if (!unchanged) finished->paint(painter, list, area.size);
    canvas.bind();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, finished->pixels.id());
    copy_pixels(size, place);
  }
  canvas.bind();
}

bool Renderer::drafted() const {
  return parts_->drafted;
}

bool Renderer::is_software() const {
  return parts_->software;
}

}  // namespace armscope::render
