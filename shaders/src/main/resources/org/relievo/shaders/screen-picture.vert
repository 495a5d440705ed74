// Two triangles that cover the viewport, with a picture's top row at the top.
out vec2 uv;

void main() {
  int corner = gl_VertexID < 3 ? gl_VertexID : gl_VertexID - 2;
  vec2 position = vec2(corner & 1, corner >> 1);
  uv = vec2(position.x, 1.0 - position.y);
  gl_Position = vec4(2.0 * position - 1.0, 0.0, 1.0);
}
