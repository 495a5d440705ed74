// One denoising round for a G-buffer without normals.
vec4 normalAt(ivec2 pixel) {
  return vec4(0.0);
}

#include denoise-round.glsl

void main() {
  denoise();
}
