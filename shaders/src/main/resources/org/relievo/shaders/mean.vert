// Points that are streamed in eye space, for PixelMeanPass.
#include mean-vertex.glsl

layout(location = 0) in vec3 a_eye;
layout(location = 2) in float a_color;
layout(location = 3) in vec4 a_detail;

void main() {
  emitPoint(a_eye, a_color, a_detail, true);
}
