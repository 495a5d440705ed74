#include likeness.glsl

// How much a cell counts for a pixel at this depth. The tail is long, so that a pixel unlike all
// its cells, as in foliage, takes after the likest of them and does not sparkle.
float kinship(float cellDepth, float depth, float stop) {
  float root = 1.0 / (1.0 + unlikeness(cellDepth - depth, stop));
  return cellDepth < EMPTY ? root * root * root : 0.0;
}
