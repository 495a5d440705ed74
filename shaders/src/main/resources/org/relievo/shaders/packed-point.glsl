// Points that stay on the GPU, coloured and filtered as they are drawn. PackedPoint.java gives their
// layout; PackedColors.java and PackedStyle.java explain the uniforms, and do the same on the CPU.
#include quantized-transform.glsl

const int SMALLEST_RADIUS = 109 << 23;
const int RAMP = 0;
const int GAINS = 2;

layout(location = 0) in int a_x;
layout(location = 1) in int a_y;
layout(location = 2) in int a_z;
layout(location = 3) in int a_value;
layout(location = 4) in int a_traits;

uniform sampler2D u_colors;
uniform ivec3 u_table; // Its kind, its length, and the colour for no value.
uniform vec3 u_perStep;
uniform vec2 u_perValue; // And the place in the table at the origin.

uniform int u_growth;
uniform ivec4 u_classes[2];
uniform int u_hiddenFlags;
uniform ivec3 u_min;
uniform ivec3 u_max;
uniform float u_nearDepth;
uniform ivec4 u_hiddenPlanes[32]; // A bit for each plane that a cutaway hides.
uniform int u_hiddenWords; // How many of those ints are in use.

vec3 pointInEyeSpace() {
  return rotateToEye(vec3(ivec3(a_x, a_y, a_z) - u_anchor)) + u_anchorEye;
}

float pointRadius() {
  return intBitsToFloat(SMALLEST_RADIUS + (((a_traits & 255) + u_growth) << 20));
}

bool isCutAway() {
  int plane = (a_traits >> 20) & 4095;
  int word = plane >> 5;
  return word < u_hiddenWords && (u_hiddenPlanes[word >> 2][word & 3] >> (plane & 31) & 1) != 0;
}

bool isPointShown(vec3 eye) {
  ivec3 position = ivec3(a_x, a_y, a_z);
  int code = (a_traits >> 8) & 255;
  ivec4 words = code < 128 ? u_classes[0] : u_classes[1];
  return eye.z > u_nearDepth && (words[(code >> 5) & 3] >> (code & 31) & 1) != 0
      && (a_traits & u_hiddenFlags) == 0 && clamp(position, u_min, u_max) == position
      && all(lessThanEqual(u_min, u_max)) && !isCutAway();
}

// As 0xRRGGBB.
float pointColor() {
  ivec3 channels = ivec3(a_value >> 18, a_value >> 9, a_value) & 511;
  int gainPlace = a_value >> 27 << 9 | max(channels.r, max(channels.g, channels.b));

  bool usesValue = u_perValue.x != 0.0;
  float value = usesValue ? intBitsToFloat(a_value) : 0.0;
  float place = dot(vec3(a_x, a_y, a_z), u_perStep) + value * u_perValue.x + u_perValue.y;
  int index = u_table.x == GAINS ? gainPlace : int(clamp(place, 0.0, float(u_table.y)));
  float entry = texelFetch(u_colors, ivec2(clamp(index, 0, u_table.y - 1), 0), 0).r;
  if (u_table.x == GAINS) {
    channels = (channels * int(entry) + 0x8000) >> 16;
    return float(channels.r << 16 | channels.g << 8 | channels.b);
  }
  // Drivers need not keep a NaN through arithmetic, so it is told by its bits.
  bool isNumber = !usesValue || (a_value & 0x7fffffff) <= 0x7f800000;
  bool known = isNumber && (u_table.x == RAMP || (place >= 0.0 && place < float(u_table.y)));
  return known ? entry : float(u_table.z);
}
