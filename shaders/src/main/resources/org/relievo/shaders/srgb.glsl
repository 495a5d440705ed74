// sRGB encoding and decoding (IEC 61966-2-1).

// The encoding, given linear to the power 1 / 2.4.
vec3 finishSrgb(vec3 linear, vec3 curve) {
  return mix(1.055 * curve - 0.055, 12.92 * linear, lessThan(linear, vec3(0.0031308)));
}

vec3 encodeSrgb(vec3 linear) {
  return finishSrgb(linear, pow(linear, vec3(1.0 / 2.4)));
}

vec3 decodeSrgb(vec3 encoded) {
  vec3 curve = pow((encoded + 0.055) / 1.055, vec3(2.4));
  return mix(curve, encoded / 12.92, lessThan(encoded, vec3(0.04045)));
}

// A float holds 0xRRGGBB exactly.
vec3 unpackColor(float rgb) {
  int bits = int(rgb);
  return vec3(bits >> 16, (bits >> 8) & 255, bits & 255) / 255.0;
}
