// Brightness, then contrast about mid-grey, then saturation, on encoded colour.
#include luma.glsl

// An empty pixel is graded in full once a glow or a blur has moved it this far from the background.
const float FULL_GRADE_DISTANCE = 0.25;

uniform sampler2D u_color;
uniform sampler2D u_sceneColor;
uniform float u_brightness;
uniform float u_contrast;
uniform float u_saturation;
uniform vec4 u_background;

out vec4 o_color;

// Alpha is premultiplied, so mid-grey and white are in proportion to it.
vec3 graded(vec4 color) {
  vec3 rgb = mix(vec3(0.5 * color.a), u_brightness * color.rgb, u_contrast);
  return clamp(mix(vec3(luma(rgb)), rgb, u_saturation), 0.0, color.a);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 color = texelFetch(u_color, pixel, 0);
  bool drawn = texelFetch(u_sceneColor, pixel, 0).a > 0.0;
  float amount = drawn ? 1.0 : min(distance(color, u_background) / FULL_GRADE_DISTANCE, 1.0);
  o_color = vec4(mix(color.rgb, graded(color), amount), color.a);
}
