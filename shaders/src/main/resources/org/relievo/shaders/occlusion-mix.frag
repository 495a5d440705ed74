// Upsamples the occlusion with depth weights, and darkens the linear colour by it.
#include coarse-grid.glsl
#include occlusion-weight.glsl

// At strength 1, the foot of a wall keeps about half of its light, as it has half of the sky.
const float DARKENING = 3.0;

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_occlusion;
uniform vec3 u_grid;
uniform float u_strength;

out vec4 o_color;

float upsampled(float depth) {
  vec2 position = cellPosition(u_grid, gl_FragCoord.xy) - 0.5;
  ivec2 first = ivec2(floor(position));
  ivec2 size = textureSize(u_occlusion, 0);
  float depthScale = inverseDepthSigma(depth, u_grid.z);
  vec2 sum = vec2(0.0, 1e-12);
  for (int corner = 0; corner < 4; corner++) {
    ivec2 at = first + ivec2(corner & 1, corner >> 1);
    vec2 tap = fetch(u_occlusion, at, size).rg;
    vec2 weights = 1.0 - abs(position - vec2(at));
    sum += weights.x * weights.y * cellWeight(tap.y, depth, depthScale) * vec2(tap.x, 1.0);
  }
  return sum.x / sum.y;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(u_depth, pixel, 0).r;
  o_color = texelFetch(u_color, pixel, 0);
  if (depth < EMPTY) {
    o_color.rgb *= exp(-DARKENING * u_strength * upsampled(depth));
  }
}
