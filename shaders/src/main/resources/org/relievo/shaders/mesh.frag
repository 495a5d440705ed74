// Writes a triangle's colour, depth and normal to the G-buffer.
uniform bool u_textured;
uniform sampler2D u_image;

in float v_depth;
in vec3 v_normal;
in vec2 v_uv;
in vec3 v_color;
in float v_contrast;

layout(location = 0) out vec4 o_color;
layout(location = 1) out float o_depth;
layout(location = 2) out vec4 o_normal;

void main() {
  o_color = vec4(u_textured ? texture(u_image, v_uv).rgb : v_color, 1.0);
  o_depth = v_depth;
  // Corners wind anticlockwise about their normal, and y runs down, so front and back swap.
  vec3 normal = v_normal * inversesqrt(max(dot(v_normal, v_normal), 1e-12));
  o_normal = vec4(gl_FrontFacing ? -normal : normal, v_contrast);
}
