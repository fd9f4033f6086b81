#include "render/headless_context.hpp"

#include "render/gl_objects.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <stdexcept>

namespace armscope::render {
namespace {

EGLDisplay open_egl_display() {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  if (eglInitialize(display, nullptr, nullptr) == EGL_TRUE) return display;
  display = eglGetDisplay(EGL_DEFAULT_DISPLAY);  // Drivers other than Mesa need no display for this one.
  if (eglInitialize(display, nullptr, nullptr) == EGL_TRUE) return display;
  throw std::invalid_argument(
      "no graphics driver offers OpenGL 3.3 without a display: install Mesa (libegl-mesa0, libgl1-mesa-dri)");
}

}  // namespace

HeadlessContext::HeadlessContext() : display_(open_egl_display()) {
  const std::array<EGLint, 7> wanted{EGL_CONTEXT_MAJOR_VERSION,
                                     3,
                                     EGL_CONTEXT_MINOR_VERSION,
                                     3,
                                     EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                     EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                     EGL_NONE};
  eglBindAPI(EGL_OPENGL_API);
  EGLContext context = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
  if (context == EGL_NO_CONTEXT ||
      eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context) != EGL_TRUE) {
    eglTerminate(display_);
    throw std::invalid_argument(no_opengl);
  }
  load_opengl(eglGetProcAddress);
}

HeadlessContext::~HeadlessContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglTerminate(display_);
}

}  // namespace armscope::render
