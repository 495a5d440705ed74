// A normalised Gaussian along one axis.
#include viewport.glsl

uniform sampler2D u_color;
uniform ivec2 u_axis;
uniform int u_radius;
uniform float u_sigma;

out vec4 o_color;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(u_color, 0);
  vec4 sum = texelFetch(u_color, pixel, 0);
  float total = 1.0;
  for (int i = 1; i <= u_radius; i++) {
    float weight = exp(-0.5 * float(i * i) / (u_sigma * u_sigma));
    sum += weight
        * (fetch(u_color, pixel + i * u_axis, size) + fetch(u_color, pixel - i * u_axis, size));
    total += 2.0 * weight;
  }
  o_color = sum / total;
}
