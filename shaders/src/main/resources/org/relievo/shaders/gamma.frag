#include srgb.glsl

uniform sampler2D u_color;
uniform float u_power; // 0 for sRGB.
uniform vec4 u_background;

out vec4 o_color;

void main() {
  vec4 color = texelFetch(u_color, ivec2(gl_FragCoord.xy), 0);
  vec3 linear = clamp(color.rgb, 0.0, 1.0);
  bool isSrgb = u_power == 0.0;
  vec3 curve = pow(linear, vec3(isSrgb ? 1.0 / 2.4 : u_power));
  vec3 encoded = isSrgb ? finishSrgb(linear, curve) : curve;
  o_color = color.a > 0.0 ? vec4(encoded, 1.0) : u_background;
}
