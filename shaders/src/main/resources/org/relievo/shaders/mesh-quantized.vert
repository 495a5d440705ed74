// Mesh vertices that stay on the GPU, quantised with the same step along each axis.
#include mesh-vertex.glsl
#include quantized-transform.glsl

void main() {
  emitVertex(rotateToEye(a_position - vec3(u_anchor)) + u_anchorEye,
      rotateToEye(a_normal) / length(u_right));
}
