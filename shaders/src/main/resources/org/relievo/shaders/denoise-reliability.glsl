// How far denoising can rely on a pixel.
#include viewport.glsl

// Depths behind the closed surface, in logical pixel sizes: the deepest that a crease or scanner
// noise goes, and the depth from which a point belongs to another surface.
const float SAME_SURFACE = 6.0;
const float OTHER_SURFACE = 12.0;

// From 1 for a pixel on the closed surface, whose depth is front, to 0 for one behind it or empty.
float reliability(float depth, float front) {
  float size = pixelSize(front) * u_scale;
  float behind = min(depth - front, OTHER_SURFACE * size) / size;
  return depth < EMPTY ? 1.0 - smoothstep(SAME_SURFACE, OTHER_SURFACE, behind) : 0.0;
}
