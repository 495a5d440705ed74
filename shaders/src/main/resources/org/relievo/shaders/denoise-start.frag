// Puts each pixel's reliability in the alpha of its linear colour.
#include denoise-reliability.glsl

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_front;

out vec4 o_color;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float alpha = reliability(texelFetch(u_depth, pixel, 0).r, texelFetch(u_front, pixel, 0).r);
  o_color = texelFetch(u_color, pixel, 0) * vec4(1.0, 1.0, 1.0, alpha);
}
