// Unsharp masking of encoded colour, with premultiplied alpha.
uniform sampler2D u_color;
uniform sampler2D u_blurred;
uniform float u_amount;

out vec4 o_color;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 color = texelFetch(u_color, pixel, 0);
  vec4 blurred = texelFetch(u_blurred, pixel, 0);
  // At this pixel's alpha, so that a transparent background does not count as black.
  vec3 around = blurred.rgb * color.a / max(blurred.a, 1e-4);
  o_color = vec4(clamp(color.rgb + u_amount * (color.rgb - around), 0.0, color.a), color.a);
}
