#version 330 core
// Lit solids and ghosts. The light is worked out per vertex: a software renderer has far more pixels to
// fill than vertices to move. The lamps travel with the camera, so no side of the arm is ever dark.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 paint;

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;
uniform vec4 colour;
uniform float flood;  // how far `colour` replaces `paint` instead of multiplying it

out vec4 shade;

const vec3 key_lamp = normalize(vec3(-0.45, 0.7, 0.6));
const vec3 fill_lamp = normalize(vec3(0.8, -0.1, 0.35));

void main() {
  vec4 seen = view * (model * vec4(position, 1.0));
  gl_Position = projection * seen;

  // The cofactors carry normals through an uneven scale, even one that flattens an ellipsoid to a disc.
  mat3 m = mat3(model);
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  vec3 n = mat3(view) * (cofactors * normal);
  n /= max(length(n), 1e-18);
  vec3 to_eye = normalize(-seen.xyz);
  if (dot(n, to_eye) < -0.35) n = -n;  // the inside of an open surface

  float sky = 0.5 + 0.5 * dot(n, view[2].xyz);
  float light = 0.38 + 0.17 * sky + 0.50 * max(dot(n, key_lamp), 0.0) + 0.20 * max(dot(n, fill_lamp), 0.0);
  float gloss = max(dot(n, normalize(key_lamp + to_eye)), 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  float rim = 1.0 - abs(dot(n, to_eye));

  vec4 surface = colour * mix(paint, vec4(1.0), flood);
  // A ghost is clearest where it faces the eye and densest along its outline, like glass. It takes less
  // shade than a solid, so that it keeps the colour that names it.
  float clear = 1.0 - surface.a;
  light = mix(light, 1.0, 0.55 * clear);
  shade = vec4(surface.rgb * light + 0.16 * gloss + 0.07 * rim * rim,
               surface.a + min(clear, 1.5 * surface.a) * 0.8 * rim * rim);
}
