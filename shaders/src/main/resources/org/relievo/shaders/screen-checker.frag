// Lays a premultiplied picture over a chequerboard, so that what is transparent shows as such.
uniform sampler2D picture;
// How many squares fit across and down.
uniform vec2 squares;
in vec2 uv;
out vec4 result;

void main() {
  vec4 color = texture(picture, uv);
  ivec2 cell = ivec2(uv * squares);
  float gray = ((cell.x + cell.y) & 1) == 0 ? 0.22 : 0.27;
  result = vec4(color.rgb + (1.0 - color.a) * gray, 1.0);
}
