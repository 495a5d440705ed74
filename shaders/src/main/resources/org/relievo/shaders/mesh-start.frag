// Puts the points of the G-buffer into the z-buffer, so that they and triangles hide each other.
#include mesh-depth.glsl

uniform sampler2D u_depth;

out vec4 o_normal;

void main() {
  float depth = texelFetch(u_depth, ivec2(gl_FragCoord.xy), 0).r;
  vec2 clip = clipDepth(clamp(depth, u_range.x, u_range.y));
  gl_FragDepth = clip.x / clip.y * 0.5 + 0.5;
  o_normal = vec4(0.0);
}
