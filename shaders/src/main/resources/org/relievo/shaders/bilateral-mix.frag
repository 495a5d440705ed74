// Applies the summed boost of the bilateral filter to linear colour.
#include luminance.glsl

uniform sampler2D u_color;
uniform sampler2D u_boost;

out vec4 o_color;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  o_color = brightened(texelFetch(u_color, pixel, 0), exp(texelFetch(u_boost, pixel, 0).r));
}
