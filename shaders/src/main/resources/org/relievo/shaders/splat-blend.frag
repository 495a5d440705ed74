// Sums what splat-resolve.frag needs. The Java rasteriser's SplatTile does the same sums.
#include lens.glsl

const float WINDOW_RADII = 3.0;

uniform sampler2D u_front;

flat in vec4 v_splat;
flat in vec3 v_color;

layout(location = 0) out vec4 o_color;
layout(location = 1) out vec4 o_firstMoments;
layout(location = 2) out vec4 o_secondMoments;
layout(location = 3) out float o_lastMoment;

void main() {
  vec2 offset = v_splat.xy - gl_FragCoord.xy;
  float behind = v_splat.w - texelFetch(u_front, ivec2(gl_FragCoord.xy), 0).r;
  float inside = 1.0 - dot(offset, offset) / (v_splat.z * v_splat.z);
  float near = 1.0 - behind / (WINDOW_RADII * v_splat.z * pixelSize(v_splat.w));
  if (inside <= 0.0 || near <= 0.0) {
    discard;
  }
  float weight = inside * inside * near + 1e-6;
  o_color = weight * weight * vec4(v_color, 1.0);
  o_firstMoments = weight * vec4(offset, behind, 1.0);
  o_secondMoments = weight * vec4(offset * offset, offset * behind);
  o_lastMoment = weight * offset.x * offset.y;
}
