// Draws an antialiased line with round caps, faint where the scene hides it.
#include viewport.glsl

const float HIDDEN_OPACITY = 0.3;
const float SURFACE_PIXELS = 12.0; // Logical pixels behind the surface that still count as on it.

uniform sampler2D u_depth;
uniform int u_depthScale;
uniform float u_depthTolerance;

flat in vec3 v_from;
flat in vec3 v_to;
flat in vec4 v_style;

out vec4 o_color;

void main() {
  vec2 run = v_to.xy - v_from.xy;
  float fraction =
      clamp(dot(gl_FragCoord.xy - v_from.xy, run) / max(dot(run, run), 1e-6), 0.0, 1.0);
  float coverage =
      clamp(0.5 + v_style.a - distance(gl_FragCoord.xy, v_from.xy + fraction * run), 0.0, 1.0);
  // In perspective it is the reciprocal of depth that runs evenly across the picture.
  float depth = isPerspective()
      ? 1.0 / mix(1.0 / v_from.z, 1.0 / v_to.z, fraction) : mix(v_from.z, v_to.z, fraction);
  float tolerance = max(u_depthTolerance, SURFACE_PIXELS * u_scale * pixelSize(depth));
  bool hidden = texelFetch(u_depth, ivec2(gl_FragCoord.xy) * u_depthScale, 0).r < depth - tolerance;
  o_color = vec4(v_style.rgb, 1.0) * coverage * (hidden ? HIDDEN_OPACITY : 1.0);
}
