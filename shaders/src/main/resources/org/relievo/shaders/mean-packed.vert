// Points that stay on the GPU, for PixelMeanPass.
#include mean-vertex.glsl
#include packed-point.glsl

void main() {
  vec3 eye = pointInEyeSpace();
  emitPoint(eye, pointColor(), vec4(0.0), isPointShown(eye));
}
