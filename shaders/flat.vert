#version 330 core
// Thick lines and the floor, which arrive already projected (render/flat_batch.hpp).
layout(location = 0) in vec4 clip;
layout(location = 1) in vec2 edge;
layout(location = 2) in vec4 paint;

out vec2 from_middle;
out vec4 shade;

void main() {
  gl_Position = clip;
  from_middle = edge;
  shade = paint;
}
