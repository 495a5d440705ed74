// The projection; see Viewport.java. Eye space has x right, y down and z away. Pixels are device
// pixels, with row 0 at the top.

const float EMPTY = 1e30;

uniform ivec2 u_size;
uniform vec2 u_center;
uniform vec2 u_pixelSize;  // The size of a pixel is x * depth + y.
uniform float u_scale; // Device pixels in a logical pixel.

bool isPerspective() {
  return u_pixelSize.x > 0.0;
}

float pixelSize(float depth) {
  return u_pixelSize.x * depth + u_pixelSize.y;
}

vec3 eyePosition(vec2 pixel, float depth) {
  return vec3((pixel - u_center) * pixelSize(depth), depth);
}

vec2 clipPosition(vec2 pixel) {
  return pixel / vec2(u_size) * 2.0 - 1.0;
}

// Fetches a texel, clamped to the edges of the texture.
vec4 fetch(sampler2D image, ivec2 pixel, ivec2 size) {
  return texelFetch(image, clamp(pixel, ivec2(0), size - 1), 0);
}
