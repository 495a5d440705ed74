// Averages one period of the sampling pattern. Its ends are half a cell each, to keep it centred.
#include occlusion-weight.glsl

uniform sampler2D u_occlusion;
uniform float u_span; // Device pixels to the end of the filter.

out vec2 o_occlusionAndDepth;

void main() {
  ivec2 cell = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(u_occlusion, 0);
  o_occlusionAndDepth = texelFetch(u_occlusion, cell, 0).rg;
  float depth = o_occlusionAndDepth.y;
  if (depth < EMPTY) {
    float depthScale = inverseDepthSigma(depth, u_span);
    vec2 sum = vec2(0.0);
    for (int y = -2; y <= 2; y++) {
      for (int x = -2; x <= 2; x++) {
        vec2 tap = fetch(u_occlusion, cell + ivec2(x, y), size).rg;
        float weight = (abs(x) == 2 ? 0.5 : 1.0) * (abs(y) == 2 ? 0.5 : 1.0);
        sum += weight * cellWeight(tap.y, depth, depthScale) * vec2(tap.x, 1.0);
      }
    }
    o_occlusionAndDepth.x = sum.x / sum.y;
  }
}
