// One round of averaging over neighbours. A vertex with none stays as it is.

uniform isamplerBuffer u_starts;
uniform isamplerBuffer u_neighbors;
uniform samplerBuffer u_values;

out float o_value;

void main() {
  int start = texelFetch(u_starts, gl_VertexID).r;
  int end = texelFetch(u_starts, gl_VertexID + 1).r;
  float sum = 0.0;
  for (int i = start; i < end; i++) {
    sum += texelFetch(u_values, texelFetch(u_neighbors, i).r).r;
  }
  o_value = end > start ? sum / float(end - start) : texelFetch(u_values, gl_VertexID).r;
  gl_Position = vec4(0.0);
}
