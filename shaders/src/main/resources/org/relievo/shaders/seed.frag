flat in vec4 v_seed;
flat in float v_order;

out vec4 o_seed;

void main() {
  o_seed = v_seed;
  gl_FragDepth = v_order;
}
