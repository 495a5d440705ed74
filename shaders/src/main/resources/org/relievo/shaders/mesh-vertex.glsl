// What the vertex shaders of MeshPass share.
#include mesh-depth.glsl
#include srgb.glsl

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in float a_color;
layout(location = 4) in float a_contrast;

out float v_depth;
out vec3 v_normal;
out vec2 v_uv;
out vec3 v_color;
out float v_contrast;

void emitVertex(vec3 eye, vec3 normal) {
  vec2 clip = clipDepth(eye.z);
  vec2 offset = eye.xy / (u_pixelSize.x + u_pixelSize.y) / vec2(u_size) * 2.0;
  gl_Position = vec4(offset + clipPosition(u_center) * clip.y, clip);
  v_contrast = a_contrast;
  v_depth = eye.z;
  v_normal = normal;
  v_uv = vec2(a_uv.x, 1.0 - a_uv.y);
  v_color = unpackColor(a_color);
}
