// The global operator of Reinhard et al. 2002, equation 4, on linear colour.
#include luminance.glsl

uniform sampler2D u_color;
uniform float u_gain; // Exposure over the log average.
uniform float u_white;

out vec4 o_color;

void main() {
  vec4 color = texelFetch(u_color, ivec2(gl_FragCoord.xy), 0);
  float scaled = u_gain * luminance(color.rgb);
  o_color = brightened(color, u_gain * (1.0 + scaled / (u_white * u_white)) / (1.0 + scaled));
}
