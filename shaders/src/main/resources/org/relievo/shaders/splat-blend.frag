// Accumulates the weighted colours and moments that splat-resolve.frag needs.
#include splat-weight.glsl

flat in vec3 v_color;

layout(location = 0) out vec4 o_color;
layout(location = 1) out vec4 o_firstMoments;
layout(location = 2) out vec4 o_secondMoments;
layout(location = 3) out float o_crossMoment;

void main() {
  vec4 splat = splatSample();
  float weight = splat.w;
  // Squared, as colour should stay sharper than shape.
  o_color = weight * weight * vec4(v_color, 1.0);
  o_firstMoments = weight * vec4(splat.xyz, 1.0);
  o_secondMoments = weight * vec4(splat.xy * splat.xy, splat.xy * splat.z);
  o_crossMoment = weight * splat.x * splat.y;
}
