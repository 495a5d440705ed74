package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A grid of device pixels and the projection of eye space onto it. Eye space has x to the right, y
 * down and z away from the viewer; pixel (0, 0) covers 0 to 1 at the top left.
 *
 * @param centerX where the view axis meets the grid, which may be outside it
 * @param focal device pixels for each unit: at depth 1 in perspective, and at any depth otherwise
 * @param scale device pixels for each logical pixel
 */
public record Viewport(
    int width,
    int height,
    double centerX,
    double centerY,
    double focal,
    boolean perspective,
    double scale) {

  /** The same view on a grid with this many more pixels on each side. */
  public Viewport withMargin(int margin) {
    return cropped(-margin, -margin, width + 2 * margin, height + 2 * margin);
  }

  /** A rectangle of this viewport, whose corner may lie at a fractional pixel. */
  public Viewport cropped(double x, double y, int columns, int rows) {
    return new Viewport(columns, rows, centerX - x, centerY - y, focal, perspective, scale);
  }

  /** The same view with {@code factor} times as many pixels along each axis. */
  public Viewport supersampled(int factor) {
    return new Viewport(
        width * factor,
        height * factor,
        centerX * factor,
        centerY * factor,
        focal * factor,
        perspective,
        scale * factor);
  }

  public double pixelsPerUnit(double depth) {
    return perspective ? focal / depth : focal;
  }

  /** The nearest whole number of device pixels, and at least one. */
  public int devicePixels(double logicalPixels) {
    return Math.max(1, (int) Math.round(logicalPixels * scale));
  }

  /** A texture of this size, with undefined contents. */
  public Texture texture(Gpu gpu, Texture.TextureFormat format) {
    return gpu.texture(format, width, height);
  }

  /** Sets the uniforms of viewport.glsl. */
  public ShaderProgram applyTo(ShaderProgram program) {
    return program
        .setInt("u_size", width, height)
        .set("u_center", centerX, centerY)
        .set("u_pixelSize", perspective ? 1 / focal : 0, perspective ? 0 : 1 / focal)
        .set("u_scale", scale);
  }
}
