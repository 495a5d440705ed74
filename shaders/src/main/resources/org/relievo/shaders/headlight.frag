#include lens.glsl

// Toward the light, in eye space. Straight from the eye, it would show no side of anything.
const vec3 LIGHT = normalize(vec3(-0.35, -0.45, -1.0));
const float AMBIENT = 0.16;
const float DIFFUSE = 0.9;
const float SPECULAR = 0.05;
const float SHININESS = 24.0;

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_normal;
uniform bool u_hasNormals;
uniform bool u_everything;

out vec4 o_color;

// The step to whichever neighbour is nearer in depth, so that it does not cross an edge.
vec3 tangent(ivec2 pixel, float depth, ivec2 offset) {
  float ahead = fetch(u_depth, pixel + offset, u_size).r - depth;
  float back = depth - fetch(u_depth, pixel - offset, u_size).r;
  float change = abs(ahead) < abs(back) ? ahead : back;
  change = abs(change) < 0.5 * EMPTY ? change : 0.0;
  vec2 sideways = vec2(offset) * pixelSize(depth) + (gl_FragCoord.xy - u_centre) * u_pixel.x * change;
  return vec3(sideways, change) / pixelSize(depth);
}

vec3 normalFromDepth(ivec2 pixel, float depth) {
  int reach = max(1, int(u_scale + 0.5));
  return normalize(cross(tangent(pixel, depth, ivec2(0, reach)), tangent(pixel, depth, ivec2(reach, 0))));
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = texelFetch(u_depth, pixel, 0).r;
  vec4 normal = u_hasNormals ? texelFetch(u_normal, pixel, 0) : vec4(0.0);
  o_color = texelFetch(u_color, pixel, 0);
  if (depth < EMPTY && (normal.a > 0.0 || u_everything)) {
    vec3 facing = normal.a > 0.0 ? normal.xyz : normalFromDepth(pixel, depth);
    vec3 toEye = isPerspective() ? -normalize(eyePosition(gl_FragCoord.xy, depth)) : vec3(0, 0, -1);
    float gloss = pow(max(dot(facing, normalize(LIGHT + toEye)), 1e-6), SHININESS);
    o_color.rgb = o_color.rgb * (AMBIENT + DIFFUSE * max(dot(facing, LIGHT), 0.0)) + SPECULAR * gloss;
  }
}
