// CIELAB (CIE 15), from and to linear sRGB under D65.

// XYZ is divided by the white point, so that white is (1, 1, 1).
const mat3 RGB_TO_XYZ = mat3(
    0.43394994, 0.21267285, 0.01775658,
    0.37620977, 0.71515216, 0.10946796,
    0.18984029, 0.07217499, 0.87277546);
const float LAB_KNEE = 6.0 / 29.0;

vec3 toLab(vec3 rgb) {
  vec3 xyz = RGB_TO_XYZ * rgb;
  vec3 line = xyz / (3.0 * LAB_KNEE * LAB_KNEE) + 4.0 / 29.0;
  vec3 f = mix(pow(max(xyz, 1e-6), vec3(1.0 / 3.0)), line, lessThan(line, vec3(LAB_KNEE)));
  return vec3(116.0 * f.y - 16.0, 500.0 * (f.x - f.y), 200.0 * (f.y - f.z));
}

vec3 fromLab(vec3 lab) {
  vec3 f = (lab.x + 16.0) / 116.0 + vec3(lab.y / 500.0, 0.0, -lab.z / 200.0);
  vec3 line = 3.0 * LAB_KNEE * LAB_KNEE * (f - 4.0 / 29.0);
  return inverse(RGB_TO_XYZ) * mix(f * f * f, line, lessThan(f, vec3(LAB_KNEE)));
}
