package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.BEHIND;
import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.GUARD;
import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.HIDDEN;
import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXELS;
import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.SUBPIXEL_BITS;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.util.Workers;

/**
 * The triangles that one thread has sorted into bands of rows. Those whose box holds no pixel's
 * centre are dropped, as most are in a dense mesh.
 */
final class TriangleBins {
  static final int BAND_BITS = 4;
  static final int BAND_ROWS = 1 << BAND_BITS;

  private static final int RUN_TRIANGLES = 2048;

  /** A triangle in more bands is listed only once, so that slivers cannot fill the memory. */
  private static final int MAX_BANDS = 4;

  private final ProjectedVertices vertices;
  private final TriangleClipper clipper;
  private final int lastColumn;
  private final int lastRow;

  /** For each band, its triangles. A last list has a triangle, a first and a last band in turn. */
  private final int[][] lists;

  private final int[] sizes;
  private final int[] kept = new int[3 * RUN_TRIANGLES];

  private TriangleBins(ProjectedVertices vertices) {
    this.vertices = vertices;
    clipper = new TriangleClipper(vertices);
    lastColumn = vertices.viewport.width() - 1;
    lastRow = vertices.viewport.height() - 1;
    lists = new int[bands(vertices) + 1][0];
    sizes = new int[lists.length];
  }

  static int bands(ProjectedVertices vertices) {
    return (vertices.viewport.height() + BAND_ROWS - 1) >> BAND_BITS;
  }

  /** Sorts all of a mesh's triangles, and returns each thread's bins. */
  static List<TriangleBins> of(ProjectedVertices vertices, Workers workers) {
    int count = vertices.triangles.length / 3;
    return workers.forEach(
        (count + RUN_TRIANGLES - 1) / RUN_TRIANGLES,
        () -> new TriangleBins(vertices),
        (bins, run) ->
            bins.deal(bins.cull(run * RUN_TRIANGLES, Math.min(count, (run + 1) * RUN_TRIANGLES))));
  }

  /** Keeps triangles with their first and last rows. Which ones is too random for a branch. */
  private int cull(int from, int to) {
    int[] corners = vertices.triangles;
    int[] values = vertices.values;
    int size = 0;
    for (int triangle = from; triangle < to; triangle++) {
      int a = 3 * corners[3 * triangle];
      int b = 3 * corners[3 * triangle + 1];
      int c = 3 * corners[3 * triangle + 2];
      int minX = Math.min(values[a], Math.min(values[b], values[c]));
      int maxX = Math.max(values[a], Math.max(values[b], values[c]));
      int minY = Math.min(values[a + 1], Math.min(values[b + 1], values[c + 1]));
      int maxY = Math.max(values[a + 1], Math.max(values[b + 1], values[c + 1]));
      int columns = Math.min(lastColumn, maxX >> SUBPIXEL_BITS) - firstPixel(minX);
      int top = firstPixel(minY);
      int bottom = Math.min(lastRow, maxY >> SUBPIXEL_BITS);
      int misses = (columns | (bottom - top)) >> 31;
      if (Math.min(minX, minY) <= -GUARD || Math.max(maxX, maxY) >= GUARD) {
        if (minX == BEHIND ? maxX != BEHIND : minX != HIDDEN && misses == 0) {
          addClipped(triangle);
        }
      } else {
        kept[size] = triangle;
        kept[size + 1] = top;
        kept[size + 2] = bottom;
        size += 3 & ~misses;
      }
    }
    return size;
  }

  /** The first pixel whose centre is at or after a coordinate. */
  static int firstPixel(int subpixels) {
    return Math.max(0, (subpixels + SUBPIXELS - 1) >> SUBPIXEL_BITS);
  }

  private void deal(int size) {
    for (int i = 0; i < size; i += 3) {
      int first = kept[i + 1] >> BAND_BITS;
      int last = kept[i + 2] >> BAND_BITS;
      if (first == last) {
        append(first, kept[i]);
      } else {
        add(kept[i], first, last);
      }
    }
  }

  /** A triangle that needs clipping is listed as its complement. */
  private void addClipped(int triangle) {
    int minY = GUARD;
    int maxY = -GUARD;
    for (int i = clipper.clip(triangle) - 1; i >= 0; i--) {
      minY = Math.min(minY, clipper.y[i]);
      maxY = Math.max(maxY, clipper.y[i]);
    }
    int bottom = Math.min(lastRow, maxY >> SUBPIXEL_BITS);
    add(~triangle, firstPixel(minY) >> BAND_BITS, bottom >> BAND_BITS);
  }

  private void add(int triangle, int firstBand, int lastBand) {
    if (lastBand - firstBand >= MAX_BANDS) {
      append(lists.length - 1, triangle);
      append(lists.length - 1, firstBand);
      append(lists.length - 1, lastBand);
    } else {
      for (int band = firstBand; band <= lastBand; band++) {
        append(band, triangle);
      }
    }
  }

  private void append(int list, int value) {
    int size = sizes[list]++;
    if (size == lists[list].length) {
      lists[list] = Arrays.copyOf(lists[list], Math.max(256, 2 * size));
    }
    lists[list][size] = value;
  }

  /** Draws the triangles that may reach a band. */
  void drawInto(TriangleBand target, int band) {
    for (int from = 0; from < sizes[band]; from += RUN_TRIANGLES) {
      target.draw(lists[band], from, Math.min(sizes[band], from + RUN_TRIANGLES));
    }
    int[] tall = lists[lists.length - 1];
    for (int i = 0; i < sizes[lists.length - 1]; i += 3) {
      if (tall[i + 1] <= band && band <= tall[i + 2]) {
        target.draw(tall, i, i + 1);
      }
    }
  }
}
