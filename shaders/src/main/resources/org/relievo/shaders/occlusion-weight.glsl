#include depth-weight.glsl

// The weight of a cell for a pixel at this depth. The tail is long, so that a pixel far from all
// its cells in depth, as in foliage, follows the closest of them and does not sparkle.
float cellWeight(float cellDepth, float depth, float depthScale) {
  float root = 1.0 / (1.0 + depthExponent(cellDepth - depth, depthScale));
  return cellDepth < EMPTY ? root * root * root : 0.0;
}
