#include lens.glsl

// The width of the depth stop, as a slope across one cell. Planes up to the steepest that EDL tells
// apart still blend along themselves, while separate surfaces do not.
const float DEPTH_WIDTH = 4.0;

// What to scale a difference in depth by, for unlikeness().
float depthStop(float depth, float cell) {
  return 1.0 / (DEPTH_WIDTH * cell * pixelSize(depth));
}

// The exponent of a Gaussian in depth. It is bounded, so that an empty cell gives no infinity.
float unlikeness(float difference, float stop) {
  float widths = min(abs(difference) * stop, 12.0);
  return 0.5 * widths * widths;
}
