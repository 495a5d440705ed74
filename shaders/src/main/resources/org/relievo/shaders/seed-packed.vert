// Points that stay on the GPU, for SeedPass.
#include seed.glsl
#include packed-point.glsl

uniform float u_minRadius; // In pixels.

void main() {
  vec3 eye = pointInEyeSpace();
  float radius = max(pointRadius() / pixelSize(eye.z), u_minRadius);
  emitSeed(eye, radius, pointColor(), vec4(0.0), isPointShown(eye));
}
