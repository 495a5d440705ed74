// Mesh vertices that are streamed in eye space.
#include mesh-vertex.glsl

void main() {
  emitVertex(a_position, a_normal);
}
