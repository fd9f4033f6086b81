#version 330 core
// Each of four samples falls between texels, so together they average a square of sixteen.
uniform sampler2D image;

in vec2 place;
out vec4 pixel;

void main() {
  vec2 reach = 0.9 / vec2(textureSize(image, 0));
  vec2 other = vec2(reach.x, -reach.y);
  vec2 middle = place + 0.5 / vec2(textureSize(image, 0));
  pixel = 0.25 * (texture(image, middle + reach) + texture(image, middle - reach) +
                  texture(image, middle + other) + texture(image, middle - other));
}
