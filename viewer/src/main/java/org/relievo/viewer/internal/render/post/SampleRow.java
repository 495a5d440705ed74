package org.relievo.viewer.internal.render.post;

import java.util.Arrays;
import org.relievo.shaders.internal.effect.EyeDomeLighting;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * The drawn pixels among some columns of one row, packed so that passes skip the background, and
 * their slopes as in edl-slope.glsl. Each thread has its own.
 */
final class SampleRow {
  static final float MAX_SLOPE = 8;

  /** The second differences of depth, in logical pixels, at which an edge starts and is full. */
  private static final float EDGE_START = 3;

  private static final float EDGE_FULL = 6;
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  int y;
  int count;

  /** For each sample, its place among the columns, and its pixel's column. */
  final int[] places;

  final int[] x;
  final float[] depths;

  /** The size of each sample's pixel, in the units of depth. */
  final float[] sizes;

  /** A slope, which shading turns into a shade. */
  final float[] values;

  /** 1 if a sample's neighbours all lie on its surface, and 0 at a depth edge. */
  final float[] continuity;

  /** The mean slope toward the four straight neighbours, less that toward all eight. */
  final float[] straightExcess;

  private final Viewport viewport;
  private final float[] buffer;
  private final int[] columns;
  private final float sizePerDepth;
  private final float fixedSize;
  private final float[] bends;

  /** A row that samples these columns of a depth buffer. */
  SampleRow(Viewport viewport, float[] buffer, int[] columns) {
    this.viewport = viewport;
    this.buffer = buffer;
    this.columns = columns;
    sizePerDepth = viewport.perspective() ? (float) (1 / viewport.focal()) : 0;
    fixedSize = viewport.perspective() ? 0 : (float) (1 / viewport.focal());
    places = new int[columns.length];
    x = new int[columns.length];
    depths = new float[columns.length];
    sizes = new float[columns.length];
    values = new float[columns.length];
    continuity = new float[columns.length];
    bends = new float[columns.length];
    straightExcess = new float[columns.length];
  }

  /** Takes the samples of a row of pixels, and returns whether there are any. */
  boolean gather(int row) {
    int start = row * viewport.width();
    int last = start + viewport.width() - 1;
    // A row that equals itself moved by a pixel has one depth, which the library finds quickly.
    if (buffer[start] >= GBuffer.EMPTY
        && Arrays.equals(buffer, start, last, buffer, start + 1, last + 1)) {
      return false;
    }
    int found = 0;
    for (int place = 0; place < columns.length; place++) {
      float depth = buffer[start + columns[place]];
      if (depth < GBuffer.EMPTY) {
        places[found] = place;
        x[found] = columns[place];
        depths[found] = depth;
        sizes[found] = sizePerDepth * depth + fixedSize;
        values[found] = 0;
        bends[found] = 0;
        found++;
      }
    }
    y = row;
    count = found;
    return found > 0;
  }

  /** Sets each sample's value to the mean slope toward its eight neighbours, and its continuity. */
  void measureSlopes(EyeDomeLighting.Taps taps) {
    float tiltX = (float) taps.tiltX();
    float tiltY = (float) taps.tiltY();
    int straight = taps.straight();
    int diagonal = taps.diagonal();
    addRises(straight, 0, straight, tiltX);
    addRises(0, straight, straight, tiltY);
    System.arraycopy(values, 0, straightExcess, 0, count);
    addRises(diagonal, diagonal, diagonal / ROOT_HALF, (tiltX + tiltY) * ROOT_HALF);
    addRises(diagonal, -diagonal, diagonal / ROOT_HALF, (tiltX - tiltY) * ROOT_HALF);
    finishSlopes();
  }

  /** Adds how far two opposite neighbours rise toward the eye, for each pixel of their distance. */
  private void addRises(int right, int down, float distance, float tilt) {
    int lastColumn = viewport.width() - 1;
    int lastRow = viewport.height() - 1;
    int ahead = Math.max(0, Math.min(lastRow, y + down)) * viewport.width();
    int behind = Math.max(0, Math.min(lastRow, y - down)) * viewport.width();
    float perDistance = 1 / distance;
    for (int i = 0; i < count; i++) {
      float one = depths[i] - buffer[ahead + Math.min(lastColumn, x[i] + right)];
      float other = depths[i] - buffer[behind + Math.max(0, x[i] - right)];
      float level = tilt * sizes[i];
      float limit = MAX_SLOPE * sizes[i];
      values[i] +=
          clamp(one * perDistance + level, limit) + clamp(other * perDistance - level, limit);
      bends[i] += positive(Math.abs(one + other) - bends[i]);
    }
  }

  private void finishSlopes() {
    float perScale = (float) (1 / viewport.scale());
    for (int i = 0; i < count; i++) {
      float perSize = 1 / sizes[i];
      values[i] *= perSize / 8;
      straightExcess[i] = straightExcess[i] * perSize / 4 - values[i];
      float limit = EDGE_FULL * sizes[i];
      float margin = positive(limit - bends[i] * perScale) * perSize;
      continuity[i] = clamp(margin * (1 / (EDGE_FULL - EDGE_START)), 1);
    }
  }

  /**
   * The larger of a value and 0. Java 17's Math.max is slow, and a branch would be mispredicted.
   */
  static float positive(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  private static float clamp(float value, float limit) {
    return limit - positive(limit - positive(value));
  }
}
