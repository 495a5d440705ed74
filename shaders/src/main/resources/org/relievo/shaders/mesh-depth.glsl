// The z-buffer depth of MeshPass.
#include viewport.glsl

uniform vec2 u_range; // The nearest and the farthest eye depth.

// z and w in clip space.
vec2 clipDepth(float depth) {
  float fraction = (depth - u_range.x) / (u_range.y - u_range.x);
  return isPerspective()
      ? vec2(2.0 * fraction * u_range.y - depth, depth) : vec2(2.0 * fraction - 1.0, 1.0);
}
