// One lookup and nothing else, or llvmpipe would leave its fast 8-bit path.
uniform sampler2D picture;
in vec2 uv;
out vec4 result;

void main() {
  result = texture(picture, uv);
}
