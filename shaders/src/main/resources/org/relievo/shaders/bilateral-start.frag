// Packs log luminance with depth, so that each tap of the filter is one fetch.
#include luminance.glsl

// About level 10 of 255. Without it, the steps between the darkest levels would count as edges.
const float BLACK = 0.003;

uniform sampler2D u_color;
uniform sampler2D u_depth;

layout(location = 0) out vec2 o_levelAndDepth;
layout(location = 1) out float o_boost;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float level = log(BLACK + luminance(texelFetch(u_color, pixel, 0).rgb));
  o_levelAndDepth = vec2(level, texelFetch(u_depth, pixel, 0).r);
  o_boost = 0.0;
}
