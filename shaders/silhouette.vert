#version 330 core
// The solids as the sun sees them: the shadow, before it is blurred.
layout(location = 0) in vec3 position;

uniform mat4 clip_from_model;

void main() {
  gl_Position = clip_from_model * vec4(position, 1.0);
}
