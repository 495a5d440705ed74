// Draws a sprite, dimmed if the scene hides its anchor.
const float HIDDEN_OPACITY = 0.55;

uniform sampler2D u_sprite;
uniform sampler2D u_depth;
uniform ivec2 u_corner;
uniform ivec2 u_anchor;
uniform float u_anchorDepth;

out vec4 o_color;

void main() {
  bool hidden = texelFetch(u_depth, clamp(u_anchor, ivec2(0), textureSize(u_depth, 0) - 1), 0).r
      < u_anchorDepth;
  o_color =
      texelFetch(u_sprite, ivec2(gl_FragCoord.xy) - u_corner, 0) * (hidden ? HIDDEN_OPACITY : 1.0);
}
