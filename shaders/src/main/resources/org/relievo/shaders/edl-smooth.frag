// A 5x5 bilateral filter of a coarse shade.
#include depth-weight.glsl

const float SIGMA_CELLS = 1.2;

uniform sampler2D u_shade;
uniform float u_cell;

out vec2 o_shadeAndDepth;

void main() {
  ivec2 cell = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(u_shade, 0);
  o_shadeAndDepth = texelFetch(u_shade, cell, 0).rg;
  float depth = o_shadeAndDepth.y;
  if (depth < EMPTY) {
    float depthScale = inverseDepthSigma(depth, u_cell);
    vec2 sum = vec2(0.0);
    for (int y = -2; y <= 2; y++) {
      for (int x = -2; x <= 2; x++) {
        vec2 tap = fetch(u_shade, cell + ivec2(x, y), size).rg;
        float spatial = float(x * x + y * y) / (2.0 * SIGMA_CELLS * SIGMA_CELLS);
        sum += exp(-spatial - depthExponent(tap.y - depth, depthScale)) * vec2(tap.x, 1.0);
      }
    }
    o_shadeAndDepth.x = sum.x / sum.y;
  }
}
