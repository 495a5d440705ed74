// Mesh vertices that are streamed in eye space.
#include mesh-corner.glsl

void main() {
  putCorner(a_place, a_normal);
}
