// Adds the glow to linear colour. An empty pixel stays empty, and carries its glow to gamma.frag.
#include coarse-grid.glsl
#include viewport.glsl
#include luminance.glsl

uniform sampler2D u_color;
uniform sampler2D u_glow;
uniform vec3 u_grid;
uniform float u_strength;

out vec4 o_color;

// The quadratic B-spline. Bilinear weights would show the cells as creases in a smooth glow.
vec2 spline(vec2 offset) {
  vec2 away = abs(offset);
  return mix(0.75 - away * away, 0.5 * (1.5 - away) * (1.5 - away), greaterThan(away, vec2(0.5)));
}

void main() {
  vec2 position = cellPosition(u_grid, gl_FragCoord.xy);
  ivec2 size = textureSize(u_glow, 0);
  vec3 glow = vec3(0.0);
  for (int y = -1; y <= 1; y++) {
    for (int x = -1; x <= 1; x++) {
      vec2 weights = spline(vec2(x, y) + 0.5 - fract(position));
      glow += weights.x * weights.y * fetch(u_glow, ivec2(position) + ivec2(x, y), size).rgb;
    }
  }
  o_color = texelFetch(u_color, ivec2(gl_FragCoord.xy), 0);
  o_color.rgb = min(o_color.rgb + u_strength * glow, MAX_VALUE);
}
