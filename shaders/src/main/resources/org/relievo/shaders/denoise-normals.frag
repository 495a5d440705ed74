// One denoising round for a G-buffer with normals.
uniform sampler2D u_normal;

layout(location = 2) out vec4 o_normal;

vec4 normalAt(ivec2 pixel) {
  return texelFetch(u_normal, pixel, 0);
}

#include denoise-round.glsl

void main() {
  o_normal = denoise();
}
