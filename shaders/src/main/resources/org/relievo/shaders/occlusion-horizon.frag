// Horizon-based ambient occlusion (Bavoil et al. 2008) at the middle of each cell, in eye space.
// The 16 cells of each 4x4 block look in different directions and at different distances
// (interleaved sampling, Keller and Heidrich 2001), and the next pass averages exactly one block.
#include coarse-grid.glsl
#include viewport.glsl

const int DIRECTIONS = 4;
const int STEPS = 6;
const float TWO_PI = 6.28318531;

// The sine of the lowest horizon that counts, so that facets and a scanner's noise stay clean.
const float BIAS = 0.08;

// Occluders fade out at this many radii in depth. Farther in front, they would cast a halo.
const float DEPTH_RADII = 2.0;

uniform sampler2D u_depth;
uniform vec3 u_grid;
uniform float u_radius; // In device pixels.
uniform int u_tangentDistance;     // Pixels to the neighbours that give the normal.

out vec2 o_occlusionAndDepth;

// The vector from the centre to another pixel's surface, in the centre's pixel sizes. It is
// computed from differences, so that a distant scene loses no precision. An empty pixel is far
// away.
vec3 toward(ivec2 pixel, float depth, ivec2 offset) {
  ivec2 other = clamp(pixel + offset, ivec2(0), u_size - 1);
  float size = pixelSize(depth);
  float deeper = min(texelFetch(u_depth, other, 0).r - depth, 1e6 * size) * (1.0 / size);
  vec2 sideways = (vec2(other) + 0.5 - u_center) * u_pixelSize.x * deeper;
  return vec3(vec2(other - pixel) + sideways, deeper);
}

// The error of using the step to this neighbour as a tangent. A step across a crest or an edge is
// out of line with the next one; of two that are in line, the gentler is the safer.
float tangentError(ivec2 pixel, float depth, ivec2 offset, float deeper) {
  return abs(toward(pixel, depth, 2 * offset).z - 2.0 * deeper) + 0.25 * abs(deeper);
}

// Along the surface, on whichever side does not cross an edge or leave the picture.
vec3 tangent(ivec2 pixel, float depth, ivec2 offset) {
  vec3 ahead = toward(pixel, depth, offset);
  vec3 back = -toward(pixel, depth, -offset);
  bool backIsBetter =
      tangentError(pixel, depth, -offset, -back.z) < tangentError(pixel, depth, offset, ahead.z);
  return ahead == vec3(0.0) || (back != vec3(0.0) && backIsBetter) ? back : ahead;
}

// The sine of the horizon above the tangent plane, with distant occluders counting for less.
float horizon(ivec2 pixel, float depth, vec3 normal, vec2 direction, float phase) {
  float highest = 0.0;
  for (int i = 0; i < STEPS; i++) {
    // Samples are denser near the centre, where small things matter. None is nearer than the
    // tangent's neighbours, since anything smaller is scan noise.
    float fraction = (float(i) + phase) / float(STEPS);
    float pixels = mix(float(u_tangentDistance), u_radius, fraction * fraction);
    vec3 ray = toward(pixel, depth, ivec2(floor(direction * pixels + 0.5)));
    float sine = dot(normal, ray) * inversesqrt(dot(ray, ray) + 1e-6);
    float radii = ray.z / (DEPTH_RADII * u_radius);
    float fade = max(1.0 - pixels * pixels / (u_radius * u_radius) - radii * radii, 0.0);
    highest = max(highest, (sine - BIAS) * fade);
  }
  return highest;
}

float occlusion(ivec2 pixel, float depth, int variant) {
  vec3 across = cross(tangent(pixel, depth, ivec2(0, u_tangentDistance)),
      tangent(pixel, depth, ivec2(u_tangentDistance, 0)));
  vec3 normal = across * inversesqrt(dot(across, across) + 1e-12);
  float angle = (float(variant) + 0.5) / 16.0 * TWO_PI / float(DIRECTIONS);
  vec2 direction = vec2(cos(angle), sin(angle));
  const vec2 NEXT = vec2(cos(TWO_PI / float(DIRECTIONS)), sin(TWO_PI / float(DIRECTIONS)));
  float sum = 0.0;
  for (int i = 0; i < DIRECTIONS; i++) {
    // 7 and 3 share no factor with 16, so distances are spread evenly and unrelated to directions.
    float phase = (float((7 * variant + 3 * i) & 15) + 0.5) / 16.0;
    sum += horizon(pixel, depth, normal, direction, phase);
    direction = mat2(NEXT, -NEXT.y, NEXT.x) * direction;
  }
  return sum / float(DIRECTIONS);
}

void main() {
  ivec2 cell = ivec2(gl_FragCoord.xy);
  ivec2 pixel = clamp(pixelAt(u_grid, gl_FragCoord.xy), ivec2(0), u_size - 1);
  float depth = texelFetch(u_depth, pixel, 0).r;
  o_occlusionAndDepth = vec2(0.0, depth);
  if (depth < EMPTY) {
    // A Bayer matrix, so that any part of a block is a fair sample of the whole.
    int mixed = cell.x ^ cell.y;
    int variant = (mixed & 1) << 3 | (cell.y & 1) << 2 | (mixed & 2) | (cell.y & 2) >> 1;
    o_occlusionAndDepth.x = occlusion(pixel, depth, variant);
  }
}
