// A rectangle around a stroke, as two triangles whose six vertices all carry the whole stroke.
#include viewport.glsl

layout(location = 0) in vec3 a_from; // A device pixel, and an eye depth.
layout(location = 1) in vec3 a_to;
layout(location = 2) in vec4 a_style; // The colour, and the radius in device pixels.

flat out vec3 v_from;
flat out vec3 v_to;
flat out vec4 v_style;

void main() {
  int vertex = gl_VertexID % 6;
  int corner = vertex < 3 ? vertex : vertex - 2;
  vec2 run = a_to.xy - a_from.xy;
  vec2 along = (a_style.a + 1.0) * (dot(run, run) > 1e-6 ? normalize(run) : vec2(1.0, 0.0));
  vec2 end = (corner & 1) == 0 ? a_from.xy - along : a_to.xy + along;
  gl_Position =
      vec4(clipPosition(end + (corner < 2 ? 1.0 : -1.0) * vec2(-along.y, along.x)), 0.0, 1.0);
  v_from = a_from;
  v_to = a_to;
  v_style = a_style;
}
