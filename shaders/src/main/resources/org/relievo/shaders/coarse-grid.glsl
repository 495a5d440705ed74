// Low-resolution grids over the device pixels; see CoarseGrid.java. A grid has the top left corner
// of its first cell in xy, and the cell size in z.

// The pixel at a position given in cells. The small offset keeps a position on the border of two
// pixels from falling either way as floats round.
ivec2 pixelAt(vec3 grid, vec2 position) {
  return ivec2(floor(grid.xy + position * grid.z + 1.0 / 128.0));
}

vec2 cellPosition(vec3 grid, vec2 pixel) {
  return (pixel - grid.xy) / grid.z;
}
