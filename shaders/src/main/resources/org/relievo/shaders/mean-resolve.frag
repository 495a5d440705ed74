// Divides each pixel's sums by its count of points; PixelMeanPass.java gives the layout.
#include mean.glsl
#include srgb.glsl

uniform sampler2D u_front;
uniform sampler2D u_position;
uniform sampler2D u_color;
uniform sampler2D u_detail;
uniform bool u_details;
uniform int u_firstRow;

out vec4 o_mean;

void main() {
  ivec2 pixel = min(ivec2(gl_FragCoord.xy) + ivec2(0, u_firstRow), u_size - 1);
  vec4 sums = texelFetch(u_position, pixel, 0);
  vec4 colors = texelFetch(u_color, pixel, 0);
  if (u_details) {
    o_mean = texelFetch(u_detail, pixel, 0) / (DETAIL_STEPS * max(colors.a, 1.0));
  } else if (sums.w == 0.0) {
    o_mean = vec4(-1.0);
  } else {
    float front = texelFetch(u_front, pixel, 0).r;
    vec3 position = (sums.xyz / sums.w + vec3(0.5, 0.5, 0.0)) / POSITION_STEPS;
    vec3 color = round(255.0 * encodeSrgb(min(colors.rgb / (COLOR_STEPS * sums.w), 1.0)));
    o_mean = vec4(front + position.z * pixelSize(front), position.xy,
        dot(color, vec3(65536.0, 256.0, 1.0)));
  }
}
