// Halves a picture with a 2x2 box filter.
uniform sampler2D u_color;

out vec4 o_color;

void main() {
  ivec2 pixel = 2 * ivec2(gl_FragCoord.xy);
  o_color = 0.25 * (texelFetch(u_color, pixel, 0) + texelFetch(u_color, pixel + ivec2(1, 0), 0)
      + texelFetch(u_color, pixel + ivec2(0, 1), 0) + texelFetch(u_color, pixel + ivec2(1, 1), 0));
}
