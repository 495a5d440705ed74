// Points that are streamed in eye space.
#include seed.glsl

layout(location = 0) in vec3 a_eye;
layout(location = 1) in float a_radius;
layout(location = 2) in float a_color;
layout(location = 3) in vec4 a_detail;

void main() {
  float size = pixelSize(a_eye.z);
  emitSeed(a_eye, a_radius / size, a_color, a_detail, size > 0.0);
}
