// The mean colour, and the mean and variance of luma, of the window along one axis that ends at
// each texel. Windows of pixels give rows, and windows of rows give squares.
#include viewport.glsl
#include luma.glsl

uniform sampler2D u_color;
uniform sampler2D u_moments;
uniform bool u_ofRows;
uniform int u_radius;

layout(location = 0) out vec4 o_color;
layout(location = 1) out vec2 o_moments;

vec2 momentsAt(ivec2 at, ivec2 size, vec4 color) {
  if (u_ofRows) {
    return fetch(u_moments, at, size).rg;
  }
  return vec2(lumaWithAlpha(color), 0.0);
}

void main() {
  ivec2 last = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(u_color, 0);
  ivec2 axis = u_ofRows ? ivec2(0, 1) : ivec2(1, 0);
  vec4 colors = fetch(u_color, last, size);
  // Luma is relative to the last texel, so that a flat window has a variance of exactly 0.
  vec2 base = momentsAt(last, size, colors);
  vec2 sums = vec2(0.0, base.y);
  for (int i = 1; i <= u_radius; i++) {
    vec4 color = fetch(u_color, last - i * axis, size);
    vec2 moments = momentsAt(last - i * axis, size, color);
    float rise = moments.x - base.x;
    colors += color;
    sums += vec2(rise, rise * rise + moments.y);
  }
  vec2 means = sums / float(u_radius + 1);
  o_color = colors / float(u_radius + 1);
  o_moments = vec2(base.x + means.x, max(means.y - means.x * means.x, 0.0));
}
