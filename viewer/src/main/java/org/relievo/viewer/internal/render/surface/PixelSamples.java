package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * What a rasteriser leaves of a cloud: for each pixel that has points, one <em>sample</em>, which
 * is the mean of those on its front surface. Samples are numbered row by row, so those in any run
 * of pixels are consecutive.
 */
public final class PixelSamples {
  /** The nearness of an empty pixel. */
  static final float NOTHING = -1e30f;

  /** Positions are multiples of this fraction of a pixel, and so are exact in any tile. */
  static final float STEPS = 256;

  final Viewport viewport;
  final int width;
  final int height;

  /** For each pixel, and once more at the end, the number of samples before it. */
  final int[] before;

  final float[] x;
  final float[] y;
  final float[] nearness;

  /** sRGB, as 0xRRGGBB. */
  final int[] colors;

  /**
   * The normal and the lightness contrast, four floats for each sample; empty if there are none.
   */
  final float[] normals;

  private final float focal;
  private final boolean perspective;

  /** Room for samples, which {@link SampleWriter}s then fill in. */
  public PixelSamples(Viewport viewport, int count, boolean withNormals) {
    this.viewport = viewport;
    width = viewport.width();
    height = viewport.height();
    focal = (float) viewport.focal();
    perspective = viewport.perspective();
    before = new int[width * height + 1];
    before[width * height] = count;
    x = new float[count];
    y = new float[count];
    nearness = new float[count];
    colors = new int[count];
    normals = new float[withNormals ? 4 * count : 0];
  }

  private PixelSamples(PixelSamples other, float[] normals) {
    viewport = other.viewport;
    width = other.width;
    height = other.height;
    focal = other.focal;
    perspective = other.perspective;
    before = other.before;
    x = other.x;
    y = other.y;
    nearness = other.nearness;
    colors = other.colors;
    this.normals = normals;
  }

  /** These samples, with room for normals. */
  PixelSamples withNormals() {
    return normals.length > 0 ? this : new PixelSamples(this, new float[4 * count()]);
  }

  int count() {
    return x.length;
  }

  /** The first sample of a row, or the count for the row after the last. */
  int firstOfRow(int row) {
    return before[row * width];
  }

  /** How many pixels of depth one unit of nearness is, around a given nearness. */
  float depthScale(float around) {
    return perspective ? focal / around : focal;
  }

  /** How many pixels a length of 1 spans at a nearness. */
  float pixelsPerUnit(float at) {
    return perspective ? focal * at : focal;
  }

  float toDepth(float value) {
    return perspective ? 1 / value : -value;
  }

  /** Rounds an offset from a sample or a pixel to the precision of positions. */
  static float snap(float offset) {
    // Adding and subtracting a large number drops the finer bits, faster than Math.rint.
    float large = 0x1.8p23f / STEPS;
    return offset + large - large;
  }

  /** Writes the samples of some consecutive rows, from left to right. */
  public final class SampleWriter {
    private int nextPixel;
    private int next;

    /** A writer that starts at a row, before which there are {@code first} samples. */
    public SampleWriter(int row, int first) {
      nextPixel = row * width;
      next = first;
    }

    /** Adds a pixel's sample. Its offsets from the pixel's corner are from 0 to 1. */
    public void add(int column, int row, float offsetX, float offsetY, double depth, int color) {
      for (int pixel = row * width + column; nextPixel <= pixel; ) {
        before[nextPixel++] = next;
      }
      x[next] = column + snap(Math.min(offsetX, 1 - 1 / STEPS));
      y[next] = row + snap(Math.min(offsetY, 1 - 1 / STEPS));
      nearness[next] = (float) (perspective ? 1 / depth : -depth);
      colors[next++] = color;
    }

    /** Gives the sample that was added last its four floats of normal and contrast. */
    public void setNormal(float[] values, int from) {
      System.arraycopy(values, from, normals, 4 * (next - 1), 4);
    }

    /** Ends the writer's rows before this one. */
    public void finish(int endRow) {
      Arrays.fill(before, nextPixel, endRow * width, next);
    }
  }
}
