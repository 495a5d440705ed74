// Points that stay on the GPU; PackedPoint.java gives their layout.
#include seed.glsl
#include placement.glsl

const int SMALLEST_RADIUS = 109 << 23;

layout(location = 0) in ivec4 a_point;

uniform float u_leastRadius; // In pixels.
uniform float u_nearest;

void main() {
  vec3 eye = turned(vec3(a_point.xyz - u_anchor)) + u_anchorEye;
  float radius = intBitsToFloat(SMALLEST_RADIUS + (((a_point.w >> 24) & 255) << 20));
  float color = float(a_point.w & 0xffffff);
  sow(eye, max(radius / pixelSize(eye.z), u_leastRadius), color, vec4(0.0), eye.z > u_nearest);
}
