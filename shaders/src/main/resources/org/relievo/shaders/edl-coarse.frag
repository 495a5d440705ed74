// Shades the middle pixel of each cell.
#include edl-shade.glsl

uniform int u_cell;

out vec2 o_shadeAndDepth;

void main() {
  ivec2 pixel = min(ivec2(gl_FragCoord.xy) * u_cell + u_cell / 2, u_size - 1);
  float depth = texelFetch(u_depth, pixel, 0).r;
  o_shadeAndDepth = vec2(1.0, depth);
  if (depth < EMPTY) {
    o_shadeAndDepth.x = shade(pixel, depth);
  }
}
