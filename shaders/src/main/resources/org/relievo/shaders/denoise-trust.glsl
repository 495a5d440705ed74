#include lens.glsl

// In logical pixel sizes behind the closed surface: as deep as a crease or a scanner's noise goes,
// and where a point is surely part of something else.
const float SURELY_ON = 6.0;
const float SURELY_BEHIND = 12.0;

// From 1 for a pixel on the closed surface, whose depth is front, to 0 for one behind it or empty.
float reliability(float depth, float front) {
  float size = pixelSize(front) * u_scale;
  float behind = min(depth - front, SURELY_BEHIND * size) / size;
  return depth < EMPTY ? 1.0 - smoothstep(SURELY_ON, SURELY_BEHIND, behind) : 0.0;
}
