// Of the four squares that meet at the pixel, takes the mean of the one with the least variance
// (Kuwahara et al. 1976).

// Variances that differ only by rounding are tied.
const float RELATIVE_TIE = 1e-4;
const float ABSOLUTE_TIE = 1e-11;

uniform sampler2D u_color;
uniform sampler2D u_moments;
uniform int u_radius;

out vec4 o_color;

// A square is stored at its bottom right pixel.
ivec2 square(int corner) {
  return ivec2(gl_FragCoord.xy) + u_radius * ivec2(corner & 1, corner >> 1);
}

void main() {
  vec4 variances;
  for (int corner = 0; corner < 4; corner++) {
    variances[corner] = texelFetch(u_moments, square(corner), 0).g;
  }
  float smallest = min(min(variances.x, variances.y), min(variances.z, variances.w));
  vec4 tied = step(variances, vec4(smallest * (1.0 + RELATIVE_TIE) + ABSOLUTE_TIE));
  vec4 sum = vec4(0.0);
  for (int corner = 0; corner < 4; corner++) {
    sum += tied[corner] * texelFetch(u_color, square(corner), 0);
  }
  o_color = sum / dot(tied, vec4(1.0));
}
