#version 330 core
// A texture on the unit square.
layout(location = 0) in vec3 position;

uniform mat4 clip_from_square;

out vec2 place;

void main() {
  gl_Position = clip_from_square * vec4(position, 1.0);
  place = position.xy;
}
