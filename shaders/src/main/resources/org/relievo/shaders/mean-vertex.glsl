// What the vertex shaders of PixelMeanPass share.
#include mean.glsl
#include srgb.glsl

// Both drawings must put a point in the same pixel.
invariant gl_Position;
flat out vec3 v_position; // The steps from the pixel's corner, and the depth.
flat out vec3 v_color;
flat out vec4 v_detail;

// The colour is 0xRRGGBB.
void emitPoint(vec3 eye, float color, vec4 detail, bool shown) {
  vec2 pixel = eye.xy / pixelSize(eye.z) + u_center;
  v_position = vec3(floor(fract(pixel) * POSITION_STEPS), eye.z);
  v_color = round(decodeSrgb(unpackColor(color)) * COLOR_STEPS);
  v_detail = round(detail * DETAIL_STEPS);
  gl_PointSize = 1.0;
  gl_Position = vec4(clipPosition(floor(pixel) + 0.5), shown ? 0.0 : 2.0, 1.0);
}
