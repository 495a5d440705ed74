// A coarse grid over the device pixels; see Cells.java.

uniform vec2 u_cellOrigin;
uniform float u_cellSide;

// The pixel at a place that is measured in cells. The nudge keeps a place on the border of two
// pixels from falling either way as floats round.
ivec2 pixelAt(vec2 place) {
  return ivec2(floor(u_cellOrigin + place * u_cellSide + 1.0 / 128.0));
}

vec2 placeOf(vec2 pixel) {
  return (pixel - u_cellOrigin) / u_cellSide;
}
