// A premultiplied colour, as far as a glyph covers the pixel. Plain shapes sample a full texel.
uniform sampler2D atlas;
in vec2 uv;
in vec4 tint;
out vec4 result;

void main() {
  result = tint * texture(atlas, uv).r;
}
