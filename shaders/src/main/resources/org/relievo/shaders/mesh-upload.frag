// Copies the pixels of triangles that Java threads drew to the G-buffer, and decodes their normals.
uniform sampler2D u_color;
uniform sampler2D u_normal;
uniform sampler2D u_contrast;
uniform bool u_hasNormals;
uniform bool u_hasContrast;

layout(location = 0) out vec4 o_color;
layout(location = 1) out vec4 o_normal;

// See OctahedralNormal.java.
vec3 decodeNormal(vec4 bytes) {
  uvec4 parts = uvec4(bytes * 255.0 + 0.5);
  uint code = parts.r | parts.g << 8 | parts.b << 16 | parts.a << 24;
  vec2 uv = vec2(code >> 15, code & 32767u) - 16384.0;
  float z = abs(uv.x) + abs(uv.y) - 16383.0;
  return code == 0u ? vec3(0.0) : normalize(vec3(uv - max(z, 0.0) * sign(uv), z));
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  o_color = texelFetch(u_color, pixel, 0);
  if (o_color.a == 0.0) {
    discard;
  }
  o_normal = vec4(u_hasNormals ? decodeNormal(texelFetch(u_normal, pixel, 0)) : vec3(0.0),
      u_hasContrast ? texelFetch(u_contrast, pixel, 0).r : 0.0);
}
