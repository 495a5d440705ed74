// Draws where the Sobel gradient of encoded luma is steep.
#include viewport.glsl
#include luma.glsl

uniform sampler2D u_color;
uniform int u_spacing;
uniform float u_threshold;
uniform vec4 u_lineColor;

out vec4 o_color;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(u_color, 0);
  o_color = texelFetch(u_color, pixel, 0);
  vec2 gradient = vec2(0.0);
  for (int y = -1; y <= 1; y++) {
    for (int x = -1; x <= 1; x++) {
      float rise = lumaWithAlpha(fetch(u_color, pixel + u_spacing * ivec2(x, y), size))
          - lumaWithAlpha(o_color);
      gradient += rise * vec2(x * (2 - abs(y)), y * (2 - abs(x)));
    }
  }
  if (length(gradient) > u_threshold) {
    o_color = u_lineColor;
  }
}
