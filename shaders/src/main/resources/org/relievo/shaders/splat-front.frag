// The visibility pass: finds the depth of the nearest splat in each pixel.
flat in vec4 v_splat;

out float o_front;

void main() {
  vec2 offset = v_splat.xy - gl_FragCoord.xy;
  if (dot(offset, offset) >= v_splat.z * v_splat.z) {
    discard;
  }
  o_front = v_splat.w;
}
