// Two triangles that cover the viewport, with a picture's top row at the top.
out vec2 uv;

void main() {
  int corner = gl_VertexID < 3 ? gl_VertexID : gl_VertexID - 2;
  vec2 place = vec2(corner & 1, corner >> 1);
  uv = vec2(place.x, 1.0 - place.y);
  gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}
