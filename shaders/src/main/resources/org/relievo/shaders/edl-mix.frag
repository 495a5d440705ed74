// Eye-dome lighting: shades at full resolution, and mixes in the two coarse levels.
#include coarse-grid.glsl
#include edl-shade.glsl
#include depth-weight.glsl

const float OUTLINE_SHADE = 0.04;

// A pixel at another depth than all four of its cells, as on a wire, keeps its own shade.
const float FALLBACK_WEIGHT = 1e-3;

uniform sampler2D u_color;
uniform sampler2D u_half;
uniform sampler2D u_quarter;
uniform vec3 u_halfGrid;
uniform vec3 u_quarterGrid;
uniform vec3 u_weights;
uniform int u_outline; // Its width in pixels.

out vec4 o_color;

// Bilateral upsampling: bilinear between those of the four nearest cells on the same surface.
float upsampled(sampler2D coarse, vec3 grid, ivec2 pixel, float depth, float fine) {
  vec2 position = cellPosition(grid, vec2(pixel)) - 0.5;
  ivec2 first = ivec2(floor(position));
  ivec2 size = textureSize(coarse, 0);
  float depthScale = inverseDepthSigma(depth, grid.z);
  vec2 sum = FALLBACK_WEIGHT * vec2(fine, 1.0);
  for (int corner = 0; corner < 4; corner++) {
    ivec2 at = first + ivec2(corner & 1, corner >> 1);
    vec2 tap = fetch(coarse, at, size).rg;
    vec2 weights = 1.0 - abs(position - vec2(at));
    sum += weights.x * weights.y * exp(-depthExponent(tap.y - depth, depthScale))
        * vec2(tap.x, 1.0);
  }
  return sum.x / sum.y;
}

bool bordersBackground(ivec2 pixel) {
  float farthest = -EMPTY;
  for (int side = -1; side <= 1; side += 2) {
    farthest = max(farthest, fetch(u_depth, pixel + ivec2(side * u_outline, 0), u_size).r);
    farthest = max(farthest, fetch(u_depth, pixel + ivec2(0, side * u_outline), u_size).r);
  }
  return farthest >= EMPTY;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(u_depth, pixel, 0).r;
  o_color = vec4(0.0);
  if (depth < EMPTY) {
    float fine = shade(pixel, depth);
    vec3 shades = vec3(
        fine,
        upsampled(u_half, u_halfGrid, pixel, depth, fine),
        upsampled(u_quarter, u_quarterGrid, pixel, depth, fine));
    float mixed = dot(shades, u_weights) / dot(vec3(1.0), u_weights);
    if (u_outline > 0 && bordersBackground(pixel)) {
      mixed *= OUTLINE_SHADE;
    }
    o_color = texelFetch(u_color, pixel, 0) * vec4(vec3(mixed), 1.0);
  }
}
