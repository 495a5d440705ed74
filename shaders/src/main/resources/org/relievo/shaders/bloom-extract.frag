// The mean, over each cell, of the linear light beyond the threshold.
#include coarse-grid.glsl
#include viewport.glsl
#include luminance.glsl

uniform sampler2D u_color;
uniform vec3 u_grid;
uniform float u_threshold;
uniform int u_samples; // Along each side of a cell.

out vec4 o_light;

vec3 excess(vec4 color) {
  float level = luminance(color.rgb);
  return color.a * max(color.rgb, 0.0) * max(level - u_threshold, 0.0) / max(level, 1e-6);
}

void main() {
  ivec2 size = textureSize(u_color, 0);
  vec3 sum = vec3(0.0);
  for (int y = 0; y < u_samples; y++) {
    for (int x = 0; x < u_samples; x++) {
      vec2 position = floor(gl_FragCoord.xy) + (vec2(x, y) + 0.5) / float(u_samples);
      sum += excess(fetch(u_color, pixelAt(u_grid, position), size));
    }
  }
  o_light = vec4(sum / float(u_samples * u_samples), 0.0);
}
