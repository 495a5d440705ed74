// What the vertex shaders of SeedPass share.
#include viewport.glsl

uniform ivec2 u_radii; // As in SplatRadii.

flat out vec4 v_seed; // Depth, subpixel position, radius in pixels, colour.
flat out vec4 v_detail;
flat out float v_order;

float nearestRadius(float radius) {
  int above = max(0, floatBitsToInt(radius) - u_radii.x);
  int code = min(63, (above + u_radii.y / 2) / max(1, u_radii.y));
  return intBitsToFloat(u_radii.x + code * u_radii.y);
}

// A z-buffer value that orders by depth, and then by subpixel position, so that equal depths do
// not leave the choice to the order of the points. Positive floats sort as their bits do.
float order(float depth, int subpixel) {
  int magnitude = clamp((floatBitsToInt(abs(depth)) - (106 << 23)) >> 8, 0, 62 << 15);
  int key = (63 << 15) + (depth < 0.0 ? -magnitude : magnitude);
  return intBitsToFloat(key << 8 | subpixel);
}

// The radius is in pixels, and the colour is 0xRRGGBB.
void emitSeed(vec3 eye, float radius, float color, vec4 detail, bool shown) {
  vec2 pixel = eye.xy / pixelSize(eye.z) + u_center;
  ivec2 sixteenths = min(ivec2(fract(pixel) * 16.0), 15);
  int subpixel = sixteenths.y << 4 | sixteenths.x;
  v_seed = vec4(eye.z, subpixel, nearestRadius(radius), color);
  v_detail = detail;
  v_order = order(eye.z, subpixel);
  gl_PointSize = 1.0;
  gl_Position = vec4(clipPosition(floor(pixel) + 0.5), shown ? 0.0 : 2.0, 1.0);
}
