// Writes the nearest point of each pixel to the seed textures.
flat in vec4 v_seed;
flat in vec4 v_detail;
flat in float v_order;

layout(location = 0) out vec4 o_seed;
layout(location = 1) out vec4 o_detail;

void main() {
  o_seed = v_seed;
  o_detail = v_detail;
  gl_FragDepth = v_order;
}
