// Depth comes from a weighted plane through the splats (moving least squares, Levin 1998). A plain
// weighted mean leans toward wherever points happen to bunch, which EDL would show as a weave.
#include viewport.glsl
#include plane-fit.glsl
#include srgb.glsl

// Flattens the plane where the splats are too few, or too much to one side, to fix its slope.
const float DAMPING = 0.02;

uniform ivec2 u_offset; // From a pixel of the picture to that of the band.
uniform sampler2D u_front;
uniform sampler2D u_color;
uniform sampler2D u_firstMoments;
uniform sampler2D u_secondMoments;
uniform sampler2D u_crossMoment;

layout(location = 0) out vec4 o_color;
layout(location = 1) out float o_depth;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy) + u_offset;
  vec4 first = texelFetch(u_firstMoments, pixel, 0);
  if (first.w == 0.0) {
    o_color = vec4(0.0);
    o_depth = EMPTY;
    return;
  }
  Fit fit =
      Fit(first, texelFetch(u_secondMoments, pixel, 0), texelFetch(u_crossMoment, pixel, 0).r);
  o_depth = texelFetch(u_front, pixel, 0).r + fittedDepth(fit, DAMPING, 0.0);
  vec4 color = texelFetch(u_color, pixel, 0);
  o_color = vec4(encodeSrgb(color.rgb / color.a), 1.0);
}
