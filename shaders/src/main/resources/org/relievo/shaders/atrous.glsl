// The 5x5 B-spline kernel with holes (Holschneider et al. 1989). Taps are numbered from -2 to 2.

uniform ivec2 u_taps; // Pixels to the first tap and to the second.

float kernelWeight(ivec2 tap) {
  vec2 offset = vec2(abs(tap));
  vec2 weights = mix(6.0 - 2.0 * offset, vec2(1.0), greaterThan(offset, vec2(1.5))) / 16.0;
  return weights.x * weights.y;
}

int tapDistance(int tap) {
  return sign(tap) * (abs(tap) == 2 ? u_taps.y : u_taps.x);
}

ivec2 tapPixel(ivec2 pixel, ivec2 tap, ivec2 size) {
  return clamp(pixel + ivec2(tapDistance(tap.x), tapDistance(tap.y)), ivec2(0), size - 1);
}
