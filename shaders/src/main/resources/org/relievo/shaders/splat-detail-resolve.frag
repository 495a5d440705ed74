// Normalises the summed normals and lightness contrast.
uniform ivec2 u_offset; // From a pixel of the picture to that of the band.
uniform sampler2D u_detail;
uniform sampler2D u_firstMoments;

out vec4 o_normal;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy) + u_offset;
  vec4 mean = texelFetch(u_detail, pixel, 0) / max(texelFetch(u_firstMoments, pixel, 0).w, 1e-9);
  o_normal = vec4(mean.xyz / max(length(mean.xyz), 1e-9), mean.w);
}
