// Sums log luminance over the covered pixels of each block, and counts them.
#include luminance.glsl

// Keeps the logarithm of black finite.
const float DELTA = 1e-4;

uniform sampler2D u_color;
uniform int u_margin;
uniform int u_block;

out vec2 o_sumAndCount;

void main() {
  ivec2 first = u_margin + u_block * ivec2(gl_FragCoord.xy);
  ivec2 end = min(first + u_block, textureSize(u_color, 0) - u_margin);
  vec2 sum = vec2(0.0);
  for (int y = first.y; y < end.y; y++) {
    for (int x = first.x; x < end.x; x++) {
      vec4 color = texelFetch(u_color, ivec2(x, y), 0);
      sum += color.a > 0.0 ? vec2(log(DELTA + luminance(color.rgb)), 1.0) : vec2(0.0);
    }
  }
  o_sumAndCount = sum;
}
