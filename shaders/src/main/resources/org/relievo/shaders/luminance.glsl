// Luminance of linear colour with the primaries of sRGB.

// Well inside a half float, and far beyond white.
const float MAX_VALUE = 1e4;

float luminance(vec3 linear) {
  return dot(max(linear, 0.0), vec3(0.2126, 0.7152, 0.0722));
}

// Changes only Y in CIE xyY, which is to scale all three channels alike.
vec4 brightened(vec4 color, float gain) {
  float largest = max(max(color.r, color.g), max(color.b, 1e-6));
  return vec4(color.rgb * min(gain, MAX_VALUE / largest), color.a);
}
