// Points that stay on the GPU; PackedPoint.java gives their layout.
#include seed.glsl
#include quantized-transform.glsl

const int SMALLEST_RADIUS = 109 << 23;

layout(location = 0) in ivec4 a_point;

uniform float u_minRadius; // In pixels.
uniform float u_nearDepth;

void main() {
  vec3 eye = rotateToEye(vec3(a_point.xyz - u_anchor)) + u_anchorEye;
  float radius = intBitsToFloat(SMALLEST_RADIUS + (((a_point.w >> 24) & 255) << 20));
  float color = float(a_point.w & 0xffffff);
  emitSeed(eye, max(radius / pixelSize(eye.z), u_minRadius), color, vec4(0.0), eye.z > u_nearDepth);
}
