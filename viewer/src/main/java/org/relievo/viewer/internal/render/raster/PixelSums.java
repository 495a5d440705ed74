package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.PixelMeanPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.color.Srgb;
import org.relievo.viewer.internal.render.surface.PixelSamples;

/**
 * The sums of position and colour over the points on each pixel's front surface, from which {@link
 * PixelSamples} are made. All threads share it.
 *
 * <p>Depth is cut into slabs a few pixels thick. A pixel keeps the sums of its nearest occupied
 * slab and of the one behind that. They are integers, so one pass over the points gives the same
 * result in any order, where the usual method (Schütz et al. 2021) needs a depth pass first.
 */
final class PixelSums {
  /** A band of rows is what a thread locks. Its blocks of columns are allocated when first hit. */
  static final int BAND_BITS = 4;

  private static final int BLOCK_BITS = 6;
  private static final int BAND_ROWS = 1 << BAND_BITS;
  private static final int BLOCK_COLUMNS = 1 << BLOCK_BITS;

  /** A pixel holds its nearest key, and then two words for each of its two slabs. */
  private static final int STRIDE = 5;

  /** Depth keys have about 256 steps to a pixel, so a slab is about four pixels thick. */
  private static final int SLAB_BITS = 10;

  private static final int SLAB_MASK = (1 << SLAB_BITS) - 1;

  /** A key is this less the depth in steps, so that it is larger if nearer and 0 means empty. */
  private static final long KEY_ORIGIN = 1L << 61;

  /**
   * What a double's bits have over a float's, shifted by 29. The shaders cut slabs by the latter.
   */
  private static final long FLOAT_BIAS = 896L << 52;

  /** The first word has the count (9 bits), depth (18), row (16) and column (16). */
  private static final int COUNT_SHIFT = 50;

  /** With this many points the words are full, and are moved to the band's overflow table. */
  private static final int MAX_COUNT = 256;

  /** The second word has red, green and blue in linear light, in 21 bits each. */
  private static final int COLOR_STEPS = 8191;

  private static final int COLOR_MASK = (1 << 21) - 1;
  private static final int[] LINEAR = new int[256];

  static {
    for (int level = 0; level < LINEAR.length; level++) {
      LINEAR[level] = Math.round(Srgb.toLinear(level) * COLOR_STEPS);
    }
  }

  final Viewport viewport;
  private final RowBand[] bands;
  private final boolean perspective;
  private final double keyScale;

  PixelSums(Viewport viewport) {
    this.viewport = viewport;
    perspective = viewport.perspective();
    keyScale =
        perspective
            ? (1 << SLAB_BITS) / 0x1p29 / PixelMeanPass.slabBits(viewport)
            : 256 * viewport.focal();
    bands = new RowBand[(viewport.height() + BAND_ROWS - 1) >> BAND_BITS];
    Arrays.setAll(bands, band -> new RowBand());
  }

  int bandCount() {
    return bands.length;
  }

  long keyOf(double depth) {
    double steps =
        keyScale
            * (perspective ? (double) (Double.doubleToRawLongBits(depth) - FLOAT_BIAS) : depth);
    return KEY_ORIGIN - (long) (Math.abs(steps) < 0x1p60 ? steps : Math.copySign(0x1p60, steps));
  }

  private double depthOf(long key, double fraction) {
    double steps = (double) (KEY_ORIGIN - key) - fraction;
    return perspective
        ? Double.longBitsToDouble((long) ((steps + 0.5) / keyScale) + FLOAT_BIAS)
        : steps / keyScale;
  }

  /** Adds a linked list of projected points, which all lie in one band. It ends at a link of -1. */
  void add(int band, ProjectedBatch points, long[] keys, int[] links, int head) {
    RowBand rows = bands[band];
    synchronized (rows) {
      rows.add(points, keys, links, head);
    }
  }

  /** The means, with the normals of the seeds if there are any. It frees the sums. */
  PixelSamples toSamples(long[] normalWords, Workers workers) {
    int[] first = new int[bands.length + 1];
    for (int band = 0; band < bands.length; band++) {
      first[band + 1] = first[band] + bands[band].occupied;
    }
    PixelSamples samples = new PixelSamples(viewport, first[bands.length], normalWords.length > 0);
    workers.forEach(
        bands.length,
        band -> {
          int top = band << BAND_BITS;
          int bottom = Math.min(viewport.height(), top + BAND_ROWS);
          PixelSamples.SampleWriter writer = samples.new SampleWriter(top, first[band]);
          for (int row = top; row < bottom; row++) {
            bands[band].writeRow(row, writer, normalWords);
          }
          writer.finish(bottom);
          bands[band] = new RowBand();
        });
    return samples;
  }

  /** One slab of one pixel of a band. */
  private record SlabKey(int column, int row, long slab) {}

  /** The sums of a band of rows. */
  private final class RowBand {
    private final long[] @Nullable [] blocks = new long[(viewport.width() >> BLOCK_BITS) + 1][];
    private final Map<SlabKey, long[]> overflow = new HashMap<>();
    private final long[] front = new long[7];
    private final long[] back = new long[7];
    private final float[] normal = new float[4];
    private int occupied;

    void add(ProjectedBatch points, long[] keys, int[] links, int head) {
      int[] columns = points.columns;
      int[] rows = points.rows;
      int[] colors = points.colors;

      for (int i = head; i >= 0; i = links[i]) {
        int column = columns[i] >> ProjectedBatch.SUBPIXEL_BITS;
        int row = rows[i] >> ProjectedBatch.SUBPIXEL_BITS;
        long key = keys[i];
        long[] block = blocks[column >> BLOCK_BITS];
        if (block == null) {
          block = addBlock(column >> BLOCK_BITS);
        }
        int at = indexOf(column, row);
        long nearest = block[at];
        long behind = (nearest >> SLAB_BITS) - (key >> SLAB_BITS);
        if (behind > 1) {
          continue;
        }
        if (behind < 0) {
          occupied += nearest == 0 ? 1 : 0;
          block[at + 3] = behind == -1 ? block[at + 1] : 0;
          block[at + 4] = behind == -1 ? block[at + 2] : 0;
          block[at + 1] = 0;
          block[at + 2] = 0;
          behind = 0;
        }
        block[at] = nearest - ((nearest - key) & (nearest - key) >> 63);
        at += 1 + 2 * (int) behind;
        block[at] +=
            1L << COUNT_SHIFT
                | (key & SLAB_MASK) << 32
                | (rows[i] & 0xffL) << 16
                | (columns[i] & 0xff);
        block[at + 1] += linearWord(colors[i]);
        if (block[at] >> COUNT_SHIFT == MAX_COUNT) {
          moveToOverflow(block, at, new SlabKey(column, row, key >> SLAB_BITS));
        }
      }
    }

    private long[] addBlock(int index) {
      long[] block = new long[BAND_ROWS * BLOCK_COLUMNS * STRIDE];
      blocks[index] = block;
      return block;
    }

    private void moveToOverflow(long[] block, int at, SlabKey slab) {
      unpack(block, at, overflow.computeIfAbsent(slab, key -> new long[7]));
      block[at] = 0;
      block[at + 1] = 0;
    }

    private static long linearWord(int color) {
      return (long) LINEAR[color >> 16 & 0xff] << 42
          | (long) LINEAR[color >> 8 & 0xff] << 21
          | LINEAR[color & 0xff];
    }

    private static int indexOf(int column, int row) {
      return STRIDE * ((row & (BAND_ROWS - 1)) << BLOCK_BITS | (column & (BLOCK_COLUMNS - 1)));
    }

    /** Adds two words to sums of count, column, row, depth, red, green and blue. */
    private static void unpack(long[] block, int at, long[] sums) {
      sums[0] += block[at] >> COUNT_SHIFT;
      sums[1] += block[at] & 0xffff;
      sums[2] += block[at] >> 16 & 0xffff;
      sums[3] += block[at] >> 32 & 0x3ffff;
      sums[4] += block[at + 1] >> 42;
      sums[5] += block[at + 1] >> 21 & COLOR_MASK;
      sums[6] += block[at + 1] & COLOR_MASK;
    }

    void writeRow(int row, PixelSamples.SampleWriter writer, long[] normalWords) {
      for (int left = 0; left < viewport.width(); left += BLOCK_COLUMNS) {
        long[] block = blocks[left >> BLOCK_BITS];
        for (int column = left; block != null && column < left + BLOCK_COLUMNS; column++) {
          if (block[indexOf(column, row)] != 0) {
            writeMean(block, column, row, writer);
            if (normalWords.length > 0) {
              PackedNormal.decode(
                  PackedSeed.normal(normalWords[row * viewport.width() + column]), normal);
              writer.setNormal(normal, 0);
            }
          }
        }
      }
    }

    private void load(long[] block, int column, int row, int behind, long[] sums) {
      int at = indexOf(column, row);
      long[] earlier =
          overflow.isEmpty()
              ? null
              : overflow.get(new SlabKey(column, row, (block[at] >> SLAB_BITS) - behind));
      for (int i = 0; i < sums.length; i++) {
        sums[i] = earlier == null ? 0 : earlier[i];
      }
      unpack(block, at + 1 + 2 * behind, sums);
    }

    private void writeMean(long[] block, int column, int row, PixelSamples.SampleWriter writer) {
      long nearest = block[indexOf(column, row)];
      load(block, column, row, 0, front);
      load(block, column, row, 1, back);
      // The second slab counts for more as the nearest point lies deeper in the first. So about
      // the same thickness is averaged wherever the slabs are cut, and no bands show.
      float weight = Math.min(1, 1.5f - 1.5f * (nearest & SLAB_MASK) / SLAB_MASK);
      float share = 1 / (front[0] + weight * back[0]);
      float x = (front[1] + weight * back[1]) * share;
      float y = (front[2] + weight * back[2]) * share;
      float z = (front[3] + weight * (back[3] - (back[0] << SLAB_BITS))) * share;
      int color = 0;
      for (int channel = 4; channel < 7; channel++) {
        color =
            color << 8
                | Srgb.toEncoded((front[channel] + weight * back[channel]) * share / COLOR_STEPS);
      }
      writer.add(
          column, row, (x + 0.5f) / 256, (y + 0.5f) / 256, depthOf(nearest & ~SLAB_MASK, z), color);
    }
  }
}
