// Depth weights for edge-preserving filters.
#include viewport.glsl

// The depth sigma, as a slope across one cell. Planes up to the steepest that EDL distinguishes
// still blend along themselves, while separate surfaces do not.
const float DEPTH_WIDTH = 4.0;

// The reciprocal of the depth sigma, for depthExponent().
float inverseDepthSigma(float depth, float cell) {
  return 1.0 / (DEPTH_WIDTH * cell * pixelSize(depth));
}

// The exponent of a Gaussian in depth. It is bounded, so that an empty cell gives no infinity.
float depthExponent(float difference, float scale) {
  float sigmas = min(abs(difference) * scale, 12.0);
  return 0.5 * sigmas * sigmas;
}
