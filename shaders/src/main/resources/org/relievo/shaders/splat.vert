// One point for each pixel in a band of the seed texture; or two triangles, where the driver's points
// are too small.
#include viewport.glsl
#include srgb.glsl

const vec2 CORNERS[6] =
    vec2[](vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));

uniform sampler2D u_seeds;
uniform sampler2D u_details;
uniform int u_firstRow;
uniform bool u_triangles;

flat out vec4 v_splat; // Centre and radius in pixels, and depth.
flat out vec3 v_color;
flat out vec4 v_detail;

void main() {
  int index = u_triangles ? gl_VertexID / 6 : gl_VertexID;
  ivec2 pixel = ivec2(index % u_size.x, index / u_size.x);
  vec4 seed = texelFetch(u_seeds, pixel + ivec2(0, u_firstRow), 0);
  int subpixel = int(seed.y);
  v_splat = vec4(vec2(pixel) + (vec2(subpixel & 15, subpixel >> 4) + 0.5) / 16.0, seed.z, seed.x);
  v_color = decodeSrgb(unpackColor(seed.w));
  v_detail = texelFetch(u_details, pixel + ivec2(0, u_firstRow), 0);
  gl_PointSize = 2.0 * seed.z + 1.0;
  vec2 corner = u_triangles ? CORNERS[gl_VertexID % 6] * (seed.z + 0.5) : vec2(0.0);
  gl_Position = vec4(clipPosition(v_splat.xy + corner), seed.z > 0.0 ? 0.0 : 2.0, 1.0);
}
