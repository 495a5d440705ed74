// Transforms quantised positions to eye space; see QuantizedTransform.java.

uniform ivec3 u_anchor;
uniform vec3 u_anchorEye;
uniform vec3 u_right;
uniform vec3 u_down;
uniform vec3 u_forward;

vec3 rotateToEye(vec3 offset) {
  return vec3(dot(offset, u_right), dot(offset, u_down), dot(offset, u_forward));
}
