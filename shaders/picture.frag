#version 330 core
uniform sampler2D image;
uniform vec4 colour;

in vec2 place;
out vec4 pixel;

void main() {
  pixel = colour * texture(image, place);
}
