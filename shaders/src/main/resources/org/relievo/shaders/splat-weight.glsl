// The weight of a splat in a pixel. The CPU rasteriser uses the same formula.
#include viewport.glsl

const float WINDOW_RADII = 3.0;

uniform sampler2D u_front;

flat in vec4 v_splat;

// The splat's offset from the pixel, how far it lies behind the front, and its weight. Discards the
// fragment if that is zero.
vec4 splatSample() {
  vec2 offset = v_splat.xy - gl_FragCoord.xy;
  float behind = v_splat.w - texelFetch(u_front, ivec2(gl_FragCoord.xy), 0).r;
  float inside = 1.0 - dot(offset, offset) / (v_splat.z * v_splat.z);
  float near = 1.0 - behind / (WINDOW_RADII * v_splat.z * pixelSize(v_splat.w));
  if (inside <= 0.0 || near <= 0.0) {
    discard;
  }
  return vec4(offset, behind, inside * inside * near + 1e-6);
}
