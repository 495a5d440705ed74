// Sums normals and lightness contrast.
#include splat-weight.glsl

flat in vec4 v_detail;

out vec4 o_detail;

void main() {
  o_detail = splatSample().w * v_detail;
}
