// Puts the points of the G-buffer into the z-buffer, so that they and triangles hide each other.
#include mesh-depth.glsl

uniform sampler2D u_depth;
uniform sampler2D u_normal;
uniform bool u_hasNormals;

out vec4 o_normal;

void main() {
  float depth = texelFetch(u_depth, ivec2(gl_FragCoord.xy), 0).r;
  vec2 clip = clipDepth(clamp(depth, u_range.x, u_range.y));
  // Just short of the cleared value, so that every pixel passes and keeps its normal.
  gl_FragDepth = min(clip.x / clip.y * 0.5 + 0.5, 0.9999999);
  o_normal = u_hasNormals ? texelFetch(u_normal, ivec2(gl_FragCoord.xy), 0) : vec4(0.0);
}
