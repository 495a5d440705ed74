// The shading function of eye-dome lighting (Boucheny 2009).
#include viewport.glsl

// Steeper than this is an edge, and all edges are shaded alike.
const float MAX_SLOPE = 8.0;

uniform sampler2D u_depth;
uniform ivec2 u_taps; // Pixels to a straight neighbour, and along each axis to a diagonal one.
uniform vec2 u_tilt;  // The slope of the plane that faces the light.
uniform float u_strength;

// How steeply a neighbour rises toward the eye. An empty one is infinitely far, and gives 0.
float rise(ivec2 pixel, float depth, ivec2 offset, float perDepth, float tilt) {
  return clamp((depth - fetch(u_depth, pixel + offset, u_size).r) * perDepth + tilt, 0.0,
      MAX_SLOPE);
}

float risesAlong(ivec2 pixel, float depth, ivec2 offset, float perDepth, float tilt) {
  return rise(pixel, depth, offset, perDepth, tilt) + rise(pixel, depth, -offset, perDepth, -tilt);
}

// The sums over the four straight neighbours, and over the four diagonal ones.
vec2 rises(ivec2 pixel, float depth) {
  const float ROOT_HALF = 0.70710678;
  vec2 perDepth = vec2(1.0, ROOT_HALF) / (vec2(u_taps) * pixelSize(depth));
  return vec2(
      risesAlong(pixel, depth, ivec2(u_taps.x, 0), perDepth.x, u_tilt.x)
      + risesAlong(pixel, depth, ivec2(0, u_taps.x), perDepth.x, u_tilt.y),
      risesAlong(pixel, depth, u_taps.yy, perDepth.y, (u_tilt.x + u_tilt.y) * ROOT_HALF)
      + risesAlong(pixel, depth, u_taps.yy * ivec2(1, -1), perDepth.y, (u_tilt.x - u_tilt.y)
          * ROOT_HALF));
}

float shade(ivec2 pixel, float depth) {
  vec2 sums = rises(pixel, depth);
  return exp(-u_strength * (sums.x + sums.y) / 8.0);
}
