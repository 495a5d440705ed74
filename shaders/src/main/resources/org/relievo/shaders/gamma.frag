// Encodes linear colour. An empty pixel's colour is glow over the background, and is usually 0.
#include srgb.glsl

uniform sampler2D u_color;
uniform float u_power; // 0 for sRGB.
uniform vec4 u_background;
uniform vec3 u_backgroundLight; // The background in linear light.

out vec4 o_color;

vec3 encode(vec3 light) {
  vec3 linear = clamp(light, 0.0, 1.0);
  bool isSrgb = u_power == 0.0;
  vec3 curve = pow(linear, vec3(isSrgb ? 1.0 / 2.4 : u_power));
  return isSrgb ? finishSrgb(linear, curve) : curve;
}

void main() {
  vec4 color = texelFetch(u_color, ivec2(gl_FragCoord.xy), 0);
  bool drawn = color.a > 0.0;
  vec3 encoded = encode(drawn ? color.rgb : color.rgb + u_backgroundLight);
  // Over a transparent background, a glow has the least alpha that can carry it.
  float alpha = drawn ? 1.0 : max(max(encoded.r, encoded.g), max(encoded.b, u_background.a));
  o_color = drawn || color.rgb != vec3(0.0) ? vec4(encoded, alpha) : u_background;
}
