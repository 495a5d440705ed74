// One vertex for each pixel of the seed texture.
#include viewport.glsl
#include srgb.glsl

uniform sampler2D u_seeds;
uniform sampler2D u_details;

flat out vec4 v_splat; // Centre and radius in pixels, and depth.
flat out vec3 v_color;
flat out vec4 v_detail;

void main() {
  ivec2 pixel = ivec2(gl_VertexID % u_size.x, gl_VertexID / u_size.x);
  vec4 seed = texelFetch(u_seeds, pixel, 0);
  int subpixel = int(seed.y);
  v_splat = vec4(vec2(pixel) + (vec2(subpixel & 15, subpixel >> 4) + 0.5) / 16.0, seed.z, seed.x);
  v_color = decodeSrgb(unpackColor(seed.w));
  v_detail = texelFetch(u_details, pixel, 0);
  gl_PointSize = 2.0 * seed.z + 1.0;
  gl_Position = vec4(clipPosition(v_splat.xy), seed.z > 0.0 ? 0.0 : 2.0, 1.0);
}
