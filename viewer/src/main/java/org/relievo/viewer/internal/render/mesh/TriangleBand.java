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

  /** The bits of each of the three numbers in a long, and the highest bit of each. */
  private static final int LANE = 21;

  private static final long LANE_SIGNS = (1L | 1L << LANE | 1L << (2 * LANE)) << (LANE - 1);

  private final ProjectedVertices vertices;
  private final TriangleClipper clipper;
  private final TriangleShader shader;
  private final boolean culls;
  private final int width;

  /** Each pixel's {@link VisibilityKey}. */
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
    for (int left = usedLeft; left <= usedRight; left += TriangleShader.RUN) {
      for (int row = top; row <= bottom; row++) {
        shader.shade(
            keys,
            (row - top) * width,
            row,
            left,
            Math.min(usedRight + 1, left + TriangleShader.RUN));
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
      int a = 3 * vertices.triangles[3 * triangle];
      int b = 3 * vertices.triangles[3 * triangle + 1];
      int c = 3 * vertices.triangles[3 * triangle + 2];
      if (!fillIfSmall(triangle, values, a, b, c)) {
        load(0, values, a);
        load(1, values, b);
        load(2, values, c);
        fill(VisibilityKey.idOf(triangle, false));
      }
    }
  }

  private void load(int corner, int[] values, int at) {
    x[corner] = values[at];
    y[corner] = values[at + 1];
    nearness[corner] = Float.intBitsToFloat(values[at + 2]);
  }

  /**
   * Does what {@link #fill} does, for a triangle under four pixels across, as nearly all are in a
   * large mesh. Its three edge functions then fit one long, so that sixteen pixels are tested with
   * no branch.
   */
  private boolean fillIfSmall(int triangle, int[] values, int a, int b, int c) {
    int x0 = values[a];
    int y0 = values[a + 1];
    int x1 = values[b] - x0;
    int y1 = values[b + 1] - y0;
    int x2 = values[c] - x0;
    int y2 = values[c + 1] - y0;
    int minX = x0 + Math.min(0, Math.min(x1, x2));
    int maxX = x0 + Math.max(0, Math.max(x1, x2));
    int minY = y0 + Math.min(0, Math.min(y1, y2));
    int maxY = y0 + Math.max(0, Math.max(y1, y2));
    if (((maxX - minX) | (maxY - minY)) >= 4 * SUBPIXELS) {
      return false;
    }
    int area = x1 * y2 - x2 * y1;
    long sign = area >> 31 | 1;
    int left = TriangleBins.firstPixel(minX);
    int first = Math.max(top, (minY + SUBPIXELS - 1) >> SUBPIXEL_BITS);
    int columns = Math.min(width - 1, maxX >> SUBPIXEL_BITS) - left + 1;
    int rows = Math.min(bottom, maxY >> SUBPIXEL_BITS) - first + 1;
    long perX = lanes(sign * y2, -sign * y1);
    long perY = lanes(-sign * x2, sign * x1);
    long edges = perX * (left * SUBPIXELS - x0) + perY * (first * SUBPIXELS - y0) + sign * area;
    // The lanes' signs, less one for each edge that is neither a left nor a top one.
    long biases = LANE_SIGNS - ((~((perX << 10) + perY + LANE_SIGNS) & LANE_SIGNS) >>> (LANE - 1));
    int covered = coverage(edges + biases, perX * SUBPIXELS, perY * SUBPIXELS);
    covered &= (0x1111 * ((1 << columns) - 1)) & ((1 << (4 * rows)) - 1);
    if (covered == 0 || area == 0 || (culls && area > 0)) {
      return true;
    }
    usedLeft = Math.min(usedLeft, left);
    usedRight = Math.max(usedRight, left + columns - 1);
    double near = Float.intBitsToFloat(values[a + 2]);
    double perSize = 1.0 / (sign * area);
    double toSecond = (Float.intBitsToFloat(values[b + 2]) - near) * perSize;
    double toThird = (Float.intBitsToFloat(values[c + 2]) - near) * perSize;
    for (; covered != 0; covered &= covered - 1) {
      int bit = Integer.numberOfTrailingZeros(covered);
      long weights = edges + (perX * (bit & 3) + perY * (bit >> 2)) * SUBPIXELS;
      int second = (int) (weights >> LANE) & ((1 << LANE) - 1);
      int third = (int) (weights >> (2 * LANE));
      store(
          (first - top + (bit >> 2)) * width + left + (bit & 3),
          (float) (near + second * toSecond + third * toThird),
          VisibilityKey.idOf(triangle, false));
    }
    return true;
  }

  /** Packs the three corners' weights, whose sum is 0, given those of the second and the third. */
  private static long lanes(long second, long third) {
    return (third << (2 * LANE)) + (second << LANE) - second - third;
  }

  /**
   * A bit for each of 4 x 4 pixels, which is set where all three lanes have their highest bits set.
   */
  private static int coverage(long edges, long perX, long perY) {
    long upper = rowSigns(edges, perX) >>> 12 | rowSigns(edges + perY, perX) >>> 8;
    long signs = upper | rowSigns(edges + 2 * perY, perX) >>> 4 | rowSigns(edges + 3 * perY, perX);
    return (int) ((signs & signs >>> LANE & signs >>> (2 * LANE)) >>> (LANE - 16));
  }

  /** In each lane, the highest bits of four pixels in a row. */
  private static long rowSigns(long edges, long perX) {
    long near = (edges & LANE_SIGNS) >>> 3 | ((edges + perX) & LANE_SIGNS) >>> 2;
    return near | ((edges + 2 * perX) & LANE_SIGNS) >>> 1 | ((edges + 3 * perX) & LANE_SIGNS);
  }

  private void drawClipped(int triangle) {
    for (int last = clipper.clip(triangle) - 1; last >= 2; last--) {
      for (int corner = 0; corner < 3; corner++) {
        int from = corner == 0 ? 0 : last - 2 + corner;
        x[corner] = clipper.x[from];
        y[corner] = clipper.y[from];
        nearness[corner] = clipper.nearness[from];
      }
      fill(VisibilityKey.idOf(triangle, true));
    }
  }

  private void fill(int id) {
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
          store(start + i, (float) (nearness[0] + second * toSecond + third * toThird), id);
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

  private void store(int pixel, float near, int id) {
    keys[pixel] = VisibilityKey.nearer(keys[pixel], VisibilityKey.of(near, id));
  }
}
