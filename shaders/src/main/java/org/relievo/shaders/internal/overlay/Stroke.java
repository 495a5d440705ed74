package org.relievo.shaders.internal.overlay;

/**
 * A line segment with round caps, which is a dot if its ends coincide.
 *
 * @param from the x and y of a device pixel of the picture, and an eye depth
 * @param radius in device pixels
 * @param color 0xRRGGBB
 */
public record Stroke(double[] from, double[] to, double radius, int color) {
  public Stroke translated(double x, double y) {
    double[] start = {from[0] + x, from[1] + y, from[2]};
    double[] end = {to[0] + x, to[1] + y, to[2]};
    return new Stroke(start, end, radius, color);
  }
}
