// One round of the edge-avoiding a-trous filter (Dammertz et al. 2010), weighted by reliability.
// Colour is linear, with reliability in alpha. Whoever includes this defines normalAt().
#include atrous.glsl
#include denoise-reliability.glsl
#include luminance.glsl
#include plane-fit.glsl

// The normal sigma, as a distance between unit normals: about 17 degrees.
const float NORMAL_WIDTH = 0.3;

// The depth sigma of an unreliable centre, in logical pixel sizes. Depth is not ignored altogether,
// since a pinhole beside a step would then be filled with a depth in mid-air.
const float RELAXED_DEPTH_WIDTH = 6.0;

// Less than this is only the tails of Gaussians, and counts as zero.
const float MIN_WEIGHT = 1e-5;

// Keeps the colour weight finite at black.
const float MIN_LUMINANCE = 0.01;
const float FIT_DAMPING = 0.002;

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_front;
uniform float u_colorWidth; // In the square root of linear colour, which is nearly as encoded.
uniform float u_depthWidth; // In logical pixel sizes.
uniform bool u_lastRound;

layout(location = 0) out vec4 o_color;
layout(location = 1) out float o_depth;

float squared(vec3 difference) {
  return dot(difference, difference);
}

// Where most of the weight has no normal, the result has none.
vec4 unitNormal(vec4 mean) {
  float size = length(mean.xyz);
  return vec4(size > 0.5 ? mean.xyz / size : vec3(0.0), mean.w);
}

// Replaces o_color, o_depth and the normal by their weighted means, if any tap has weight.
void average(ivec2 pixel, float front, inout vec4 normal) {
  float confidence = o_color.a;
  float depth = confidence > 0.0 ? mix(front, o_depth, confidence) : front;
  float size = pixelSize(depth) * u_scale;
  float depthWidth = mix(max(RELAXED_DEPTH_WIDTH, u_depthWidth), u_depthWidth, confidence);
  float colorScale =
      confidence / (4.0 * (luminance(o_color.rgb) + MIN_LUMINANCE) * u_colorWidth * u_colorWidth);
  float normalScale = confidence / (NORMAL_WIDTH * NORMAL_WIDTH);
  float farthest = 12.0 * depthWidth * size;
  float perWidth = 1.0 / (depthWidth * size);
  vec3 colors = vec3(0.0);
  vec4 normals = vec4(0.0);
  Fit fit = Fit(vec4(0.0), vec4(0.0), 0.0);
  for (int y = -2; y <= 2; y++) {
    for (int x = -2; x <= 2; x++) {
      ivec2 at = tapPixel(pixel, ivec2(x, y), u_size);
      vec4 tapColor = texelFetch(u_color, at, 0);
      vec4 tapNormal = normalAt(at);
      float depthSigmas =
          clamp(texelFetch(u_depth, at, 0).r - depth, -farthest, farthest) * perWidth;
      float exponent = depthSigmas * depthSigmas
          + colorScale * squared(tapColor.rgb - o_color.rgb)
          + normalScale * squared(tapNormal.xyz - normal.xyz);
      float weight = kernelWeight(ivec2(x, y)) * tapColor.a * exp(-0.5 * min(exponent, 100.0));
      colors += weight * tapColor.rgb;
      normals += weight * tapNormal;
      addToFit(fit, vec3(at - pixel, depthSigmas), weight);
    }
  }
  if (fit.first.w > MIN_WEIGHT) {
    o_color = vec4(colors / fit.first.w, 1.0);
    o_depth = depth + fittedDepth(fit, FIT_DAMPING, 1.0) / perWidth;
    normal = unitNormal(normals / fit.first.w);
  }
}

// Writes colour and depth, and returns the normal.
vec4 denoise() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float front = texelFetch(u_front, pixel, 0).r;
  vec4 normal = normalAt(pixel);
  o_color = texelFetch(u_color, pixel, 0);
  o_depth = texelFetch(u_depth, pixel, 0).r;
  if (front < EMPTY) {
    average(pixel, front, normal);
  }
  if (u_lastRound) {
    o_color.a = o_depth < EMPTY ? 1.0 : 0.0;
  }
  return normal;
}
