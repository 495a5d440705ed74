// The nearest or the farthest depth along one axis: a quarter of a morphological closing.
#include viewport.glsl

uniform sampler2D u_depth;
uniform ivec2 u_axis;
uniform int u_radius;
uniform float u_sign; // -1 for the nearest, 1 for the farthest.

out float o_depth;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float extreme = -EMPTY;
  for (int i = -u_radius; i <= u_radius; i++) {
    extreme = max(extreme, u_sign * fetch(u_depth, pixel + i * u_axis, u_size).r);
  }
  o_depth = u_sign * extreme;
}
