// One level of the multiscale bilateral decomposition (Fattal et al. 2007), on log luminance.
// The boost is the sum of the bands so far, each times its gain minus one.
#include atrous.glsl
#include depth-weight.glsl

uniform sampler2D u_level;
uniform sampler2D u_boost;
uniform float u_rangeWidth;
uniform float u_gain;

layout(location = 0) out vec2 o_levelAndDepth;
layout(location = 1) out float o_boost;

// The detail band: what the filter removes from the pixel.
float band(ivec2 pixel, vec2 center) {
  float depthScale = inverseDepthSigma(center.y, float(u_taps.x));
  float rangeScale = 0.5 / (u_rangeWidth * u_rangeWidth);
  vec2 sum = vec2(0.0);
  for (int y = -2; y <= 2; y++) {
    for (int x = -2; x <= 2; x++) {
      vec2 difference = center - texelFetch(u_level, tapPixel(pixel, ivec2(x, y), u_size), 0).rg;
      float exponent = min(rangeScale * difference.x * difference.x
          + depthExponent(difference.y, depthScale), 50.0);
      sum += kernelWeight(ivec2(x, y)) * exp(-exponent) * vec2(difference.x, 1.0);
    }
  }
  return sum.x / sum.y;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  o_levelAndDepth = texelFetch(u_level, pixel, 0).rg;
  o_boost = texelFetch(u_boost, pixel, 0).r;
  if (o_levelAndDepth.y < EMPTY) {
    float detail = band(pixel, o_levelAndDepth);
    o_levelAndDepth.x -= detail;
    o_boost += (u_gain - 1.0) * detail;
  }
}
