// Eye-dome lighting at low resolution: shades the middle pixel of each cell.
#include coarse-grid.glsl
#include edl-shade.glsl

uniform vec3 u_grid;

out vec2 o_shadeAndDepth;

void main() {
  ivec2 pixel = clamp(pixelAt(u_grid, gl_FragCoord.xy), ivec2(0), u_size - 1);
  float depth = texelFetch(u_depth, pixel, 0).r;
  o_shadeAndDepth = vec2(1.0, depth);
  if (depth < EMPTY) {
    o_shadeAndDepth.x = shade(pixel, depth);
  }
}
