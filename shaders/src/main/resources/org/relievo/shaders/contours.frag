// Draws contour lines. Heights are in contour intervals. The distance to a line in pixels is the
// difference in height over the slope.
#include viewport.glsl

const vec3 LINE_COLOR = vec3(0.16, 0.09, 0.04);
const float TAP = 2.0; // Logical pixels to the neighbours that give the slope.
// In pixels of depth for each pixel across; beyond it is another surface.
const float MAX_SLOPE = 12.0;

uniform sampler2D u_depth;
uniform int u_depthScale;
uniform vec3 u_up;
uniform float u_atOrigin;
uniform float u_indexInterval;

out vec4 o_color;

// The height and the depth.
vec2 surfaceAt(ivec2 pixel) {
  ivec2 fine = clamp(pixel, ivec2(0), u_size - 1) * u_depthScale;
  float depth = texelFetch(u_depth, fine, 0).r;
  vec2 position = (vec2(fine) + 0.5) / float(u_depthScale);
  return vec2(u_atOrigin + dot(u_up, eyePosition(position, depth)), depth);
}

// The rise per pixel, from the neighbours that are on the same surface, and their number.
vec2 slope(ivec2 pixel, ivec2 direction, vec2 here) {
  int tap = max(1, int(TAP * u_scale + 0.5));
  float limit = MAX_SLOPE * float(tap) * pixelSize(here.y);
  vec2 sum = vec2(0.0);
  for (int side = -1; side <= 1; side += 2) {
    vec2 there = surfaceAt(pixel + side * tap * direction);
    if (abs(there.y - here.y) < limit) {
      sum += vec2(float(side) * (there.x - here.x) / float(tap), 1.0);
    }
  }
  return vec2(sum.x / max(sum.y, 1.0), sum.y);
}

// Lines fade as they crowd together, before they would merge into a smear.
float line(float height, float rise, float interval, float halfWidth) {
  float pixels = abs(height - interval * round(height / interval)) / rise;
  float lineSpacing = interval / rise / u_scale;
  return clamp(0.5 + halfWidth * u_scale - pixels, 0.0, 1.0) * smoothstep(2.5, 5.0, lineSpacing);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec2 here = surfaceAt(pixel);
  if (here.y >= EMPTY) {
    discard;
  }
  vec2 across = slope(pixel, ivec2(1, 0), here);
  vec2 down = slope(pixel, ivec2(0, 1), here);
  float rise = length(vec2(across.x, down.x));
  // A level floor that lies exactly on a contour has no line.
  if (across.y * down.y == 0.0 || rise * u_scale < 1e-4) {
    discard;
  }
  float coverage =
      max(0.7 * line(here.x, rise, 1.0, 0.5), 0.9 * line(here.x, rise, u_indexInterval, 0.95));
  o_color = vec4(LINE_COLOR, 1.0) * coverage;
}
