#version 330 core
in vec2 from_middle;  // in pixels, and the distance at which the line has faded out
in vec4 shade;
out vec4 pixel;

void main() {
  pixel = vec4(shade.rgb, shade.a * clamp(from_middle.y - abs(from_middle.x), 0.0, 1.0));
}
