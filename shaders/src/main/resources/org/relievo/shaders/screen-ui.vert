// Takes window pixels, with y down, to clip space.
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 atlasPosition;
layout(location = 2) in vec4 color;
uniform vec2 windowSize;
out vec2 uv;
out vec4 tint;

void main() {
  uv = atlasPosition;
  tint = vec4(color.rgb * color.a, color.a);
  gl_Position = vec4((2.0 * position / windowSize - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
