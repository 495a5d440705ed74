// Coarse grids over the device pixels; see Cells.java. A grid is the top left corner of its first
// cell in xy, and the side of a cell in z.

// The pixel at a place that is measured in cells. The nudge keeps a place on the border of two
// pixels from falling either way as floats round.
ivec2 pixelAt(vec3 grid, vec2 place) {
  return ivec2(floor(grid.xy + place * grid.z + 1.0 / 128.0));
}

vec2 placeOf(vec3 grid, vec2 pixel) {
  return (pixel - grid.xy) / grid.z;
}
