package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXELS;
import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXEL_BITS;
import static org.relievo.viewer.internal.render.mesh.TriangleBins.BAND_ROWS;

import java.util.List;

/**
 * A visibility buffer for one band of rows: the nearest triangle at each pixel's centre. Coverage
 * is decided by integer edge functions and the top-left rule, so triangles that share an edge leave
 * no gap and no overlap. Of two that are equally near, the first in the file wins, in whatever
 * order they are drawn. Each thread has its own.
 */
final class TriangleBand {
  /** In a wider box, it pays to find where each row enters and leaves the triangle. */
  private static final int WIDE_COLUMNS = 12;

  private static final int RUN_PIXELS = 512;

  private final ProjectedVertices vertices;
  private final TriangleClipper clipper;
  private final TriangleShader shader;
  private final boolean culls;
  private final int width;

  /** For each pixel, a nearness above the complement of a triangle, or 0. The greatest wins. */
  private final long[] keys;

  private int top;
  private int bottom;
  private int usedLeft;
  private int usedRight;

  // The corners of the triangle that is being drawn.
  private final int[] x = new int[3];
  private final int[] y = new int[3];
  private final double[] nearness = new double[3];

  /** A band that leaves out the triangles that face away, if it culls. */
  TriangleBand(ProjectedVertices vertices, TriangleShader shader, boolean culls) {
    this.vertices = vertices;
    this.shader = shader;
    this.culls = culls;
    clipper = new TriangleClipper(vertices);
    width = vertices.viewport.width();
    keys = new long[width * BAND_ROWS];
  }

  /** Finds the visible triangles of a band, and has them shaded. */
  void render(List<TriangleBins> bins, int band) {
    top = band * BAND_ROWS;
    bottom = Math.min(vertices.viewport.height(), top + BAND_ROWS) - 1;
    usedLeft = width;
    usedRight = -1;
    for (TriangleBins each : bins) {
      each.drawInto(this, band);
    }
    // Short runs down the band keep a row's triangles in the cache for the next row.
    for (int left = usedLeft; left <= usedRight; left += RUN_PIXELS) {
      for (int row = top; row <= bottom; row++) {
        shade(row, left, Math.min(usedRight + 1, left + RUN_PIXELS));
      }
    }
  }

  private void shade(int row, int from, int to) {
    int start = (row - top) * width;
    for (int column = from; column < to; column++) {
      long key = keys[start + column];
      if (key != 0) {
        keys[start + column] = 0;
        int bits = (int) (key >> 32) ^ Integer.MIN_VALUE;
        float near = Float.intBitsToFloat(bits ^ (bits >> 31 >>> 1));
        shader.shade(~(int) key, column, row, vertices.perspective ? 1 / near : -near);
      }
    }
  }

  /** Draws a range of the triangles that {@link TriangleBins} listed. */
  void draw(int[] list, int from, int to) {
    int[] values = vertices.values;
    for (int i = from; i < to; i++) {
      int triangle = list[i];
      if (triangle < 0) {
        drawClipped(~triangle);
        continue;
      }
      for (int corner = 0; corner < 3; corner++) {
        int at = 3 * vertices.triangles[3 * triangle + corner];
        x[corner] = values[at];
        y[corner] = values[at + 1];
        nearness[corner] = Float.intBitsToFloat(values[at + 2]);
      }
      fill(triangle);
    }
  }

  private void drawClipped(int triangle) {
    for (int last = clipper.clip(triangle) - 1; last >= 2; last--) {
      for (int corner = 0; corner < 3; corner++) {
        int from = corner == 0 ? 0 : last - 2 + corner;
        x[corner] = clipper.x[from];
        y[corner] = clipper.y[from];
        nearness[corner] = clipper.nearness[from];
      }
      fill(triangle);
    }
  }

  private void fill(int triangle) {
    long area = (long) (x[1] - x[0]) * (y[2] - y[0]) - (long) (x[2] - x[0]) * (y[1] - y[0]);
    // With y down, a triangle that faces the eye has a negative area.
    if (area == 0 || (culls && area > 0)) {
      return;
    }
    int left = TriangleBins.firstPixel(Math.min(x[0], Math.min(x[1], x[2])));
    int right = Math.min(width - 1, Math.max(x[0], Math.max(x[1], x[2])) >> SUBPIXEL_BITS);
    int first = Math.max(top, TriangleBins.firstPixel(Math.min(y[0], Math.min(y[1], y[2]))));
    int last = Math.min(bottom, Math.max(y[0], Math.max(y[1], y[2])) >> SUBPIXEL_BITS);
    usedLeft = Math.min(usedLeft, left);
    usedRight = Math.max(usedRight, right);

    // Each edge function is positive inside, and is the weight of the opposite corner.
    long sign = area >> 63 | 1;
    long perX1 = sign * (y[2] - y[0]);
    long perY1 = sign * (x[0] - x[2]);
    long perX2 = sign * (y[0] - y[1]);
    long perY2 = sign * (x[1] - x[0]);
    long size = sign * area;
    long dx = (long) left * SUBPIXELS - x[0];
    long dy = (long) first * SUBPIXELS - y[0];
    long bias0 = bias(-perX1 - perX2, -perY1 - perY2);
    long bias1 = bias(perX1, perY1);
    long bias2 = bias(perX2, perY2);
    double perSize = 1.0 / size;
    double toSecond = (nearness[1] - nearness[0]) * perSize;
    double toThird = (nearness[2] - nearness[0]) * perSize;
    long low = ~triangle & 0xffffffffL;
    for (int row = first; row <= last; row++, dy += SUBPIXELS) {
      long second = perX1 * dx + perY1 * dy;
      long third = perX2 * dx + perY2 * dy;
      int from = 0;
      int to = right - left;
      if (to > WIDE_COLUMNS) {
        long other = size - second - third;
        from = entry(second, perX1, entry(third, perX2, entry(other, -perX1 - perX2, 0)));
        to = exit(second, perX1, exit(third, perX2, exit(other, -perX1 - perX2, to)));
        second += perX1 * SUBPIXELS * from;
        third += perX2 * SUBPIXELS * from;
      }
      int start = (row - top) * width + left;
      for (int i = from; i <= to; i++, second += perX1 * SUBPIXELS, third += perX2 * SUBPIXELS) {
        if (((size - second - third + bias0) | (second + bias1) | (third + bias2)) >= 0) {
          store(start + i, (float) (nearness[0] + second * toSecond + third * toThird), low);
        }
      }
    }
  }

  /** 0 for a left or a top edge, which owns the pixels on it, and otherwise -1. */
  private static long bias(long perX, long perY) {
    return ((perX << 32) + perY) >> 63;
  }

  /** Raises a row's first step to where an edge function is about to turn positive. */
  private int entry(long value, long perX, int from) {
    return perX > 0 ? (int) Math.max(from, Math.min(width, -value / (perX * SUBPIXELS))) : from;
  }

  /** Lowers a row's last step to where an edge function is about to turn negative. */
  private static int exit(long value, long perX, int to) {
    return perX < 0 ? (int) Math.min(to, Math.max(-1, value / (-perX * SUBPIXELS))) : to;
  }

  private void store(int pixel, float near, long low) {
    int bits = Float.floatToRawIntBits(near);
    long key = (long) (bits ^ (bits >> 31 | Integer.MIN_VALUE)) << 32 | low;
    if (key + Long.MIN_VALUE > keys[pixel] + Long.MIN_VALUE) {
      keys[pixel] = key;
    }
  }
}
