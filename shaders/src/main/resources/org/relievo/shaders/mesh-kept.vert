// Mesh vertices that stay on the GPU, quantised with the same step along each axis.
#include mesh-corner.glsl
#include placement.glsl

void main() {
  putCorner(turned(a_place - vec3(u_anchor)) + u_anchorEye, turned(a_normal) / length(u_right));
}
