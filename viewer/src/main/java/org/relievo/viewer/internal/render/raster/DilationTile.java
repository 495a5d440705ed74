package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.surface.SurfaceImage;

/**
 * Closes the gaps between small seeds by dilation, for previews. It is several times as fast as
 * {@link SplatTile}. Each round gives every pixel the mean of those of its 3x3 neighbours that lie
 * near the front.
 */
final class DilationTile {
  private static final int MAX_ROUNDS = 3;

  /** The radius that a seed covers by itself, in pixels. */
  private static final float OWN_RADIUS = 0.6f;

  /** The radius that each round of dilation adds, in pixels. */
  private static final float ROUND_RADIUS = 1.15f;

  /** How far behind the front a neighbour still counts, in pixels, as for the smallest splats. */
  private static final float WINDOW = 3.9f;

  private static final int STRIDE = SplatTile.WIDTH + 2 * MAX_ROUNDS;
  private static final int SIZE = STRIDE * (SplatTile.HEIGHT + 2 * MAX_ROUNDS);

  /** The lowest bits of a key count the rounds for which its pixel still spreads. */
  private static final int ROUNDS_MASK = 3;

  private static final int EMPTY = sortKey(GBuffer.EMPTY);

  private static final int OWN_COLOR_WEIGHT = 16;

  /** The reciprocal of each total weight, times 65536 and rounded up. */
  private static final int[] RECIPROCALS =
      IntStream.rangeClosed(0, 16 + OWN_COLOR_WEIGHT)
          .map(total -> 0xffff / Math.max(1, total) + 1)
          .toArray();

  /** The tile and its margin, before or after a round. */
  private static final class TileBuffers {
    /** Ints that sort as the depths do, and are quicker to compare without a branch. */
    private final int[] keys = new int[SIZE];

    private final float[] depths = new float[SIZE];

    /** A weight of 1, blue, green and red in 16 bits each, so that one sum accumulates them all. */
    private final long[] colorSums = new long[SIZE];
  }

  private final SeedBuffer buffer;
  private final Viewport picture;
  private final int[] colors;
  private final float[] depths;
  private final float windowPerDepth;
  private final float windowAnywhere;
  private final int[] roundsOfCode = new int[SplatRadii.CODES];
  private TileBuffers current = new TileBuffers();
  private TileBuffers next = new TileBuffers();

  DilationTile(SeedBuffer buffer, Viewport picture, SurfaceImage image) {
    this.buffer = buffer;
    this.picture = picture;
    colors = image.colors();
    depths = image.depths();
    float window = (float) (WINDOW / picture.focal());
    windowPerDepth = picture.perspective() ? window : 0;
    windowAnywhere = picture.perspective() ? 0 : window;
    Arrays.setAll(roundsOfCode, code -> Math.min(MAX_ROUNDS, rounds(buffer.radii.radius(code))));
  }

  private static int rounds(float radius) {
    return (int) Math.ceil((radius - OWN_RADIUS) / ROUND_RADIUS);
  }

  /** Draws a tile as {@link SplatTile#draw} does, unless its seeds are too large or too small. */
  boolean draw(int left, int top) {
    int width = Math.min(SplatTile.WIDTH, picture.width() - left);
    int height = Math.min(SplatTile.HEIGHT, picture.height() - top);
    float radius = buffer.largestRadius(left, top, width, height);
    int rounds = rounds(radius);
    if (radius < ROUND_RADIUS || rounds > Math.min(MAX_ROUNDS, buffer.margin)) {
      return false;
    }
    for (int y = -rounds; y < height + rounds; y++) {
      int from =
          (top + y + buffer.margin) * buffer.viewport.width() + left + buffer.margin - rounds;
      gather(from, indexOf(-rounds, y), width + 2 * rounds);
    }
    for (int edge = rounds - 1; edge >= 0; edge--) {
      for (int y = -edge; y < height + edge; y++) {
        spread(indexOf(-edge, y), width + 2 * edge);
      }
      TileBuffers former = current;
      current = next;
      next = former;
    }
    for (int y = 0; y < height; y++) {
      int rowStart = (top + y) * picture.width() + left;
      packRow(indexOf(0, y), rowStart, width);
      System.arraycopy(current.depths, indexOf(0, y), depths, rowStart, width);
    }
    return true;
  }

  private static int indexOf(int x, int y) {
    return (y + MAX_ROUNDS) * STRIDE + x + MAX_ROUNDS;
  }

  private static int sortKey(float depth) {
    return flipped(Float.floatToRawIntBits(depth)) & ~ROUNDS_MASK;
  }

  /** Makes a float's bits sort as an int by flipping negative ones. It is its own inverse. */
  private static int flipped(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  private void gather(int from, int to, int count) {
    TileBuffers buffers = current;
    int emptyBits = Float.floatToRawIntBits(GBuffer.EMPTY);
    for (int i = 0; i < count; i++) {
      long word = buffer.words[from + i];
      int present = -PackedSeed.presence(word);
      int bits = Float.floatToRawIntBits(PackedSeed.depth(word));
      float depth = Float.intBitsToFloat(emptyBits ^ ((emptyBits ^ bits) & present));
      long color = PackedSeed.color(word);
      buffers.depths[to + i] = depth;
      buffers.keys[to + i] = sortKey(depth) | (roundsOfCode[PackedSeed.radiusCode(word)] & present);
      buffers.colorSums[to + i] =
          (1L << 48 | (color & 0xff) << 32 | (color & 0xff00) << 8 | color >> 16) & present;
    }
  }

  /** The key if its pixel still spreads, and otherwise the key of an empty pixel. */
  private static int spreading(int key) {
    return key ^ ((key ^ EMPTY) & (((key & ROUNDS_MASK) - 1) >> 31));
  }

  private static int frontOfColumn(int[] keys, int at) {
    return Math.min(
        spreading(keys[at]), Math.min(spreading(keys[at - STRIDE]), spreading(keys[at + STRIDE])));
  }

  private void spread(int first, int count) {
    int[] keys = current.keys;
    int before = frontOfColumn(keys, first - 1);
    int here = frontOfColumn(keys, first);
    for (int at = first; at < first + count; at++) {
      int after = frontOfColumn(keys, at + 1);
      int front = Math.min(before, Math.min(here, after));
      before = here;
      here = after;
      if (front == EMPTY || keys[at] < front) {
        next.keys[at] = keys[at];
        next.depths[at] = current.depths[at];
        next.colorSums[at] = current.colorSums[at];
      } else {
        blend(at, front);
      }
    }
  }

  /** Weighs the pixel 4, its four nearest 2 and the corners 1, with no branch to mispredict. */
  private void blend(int at, int frontKey) {
    int[] keys = current.keys;
    float[] depth = current.depths;
    long[] colorSums = current.colorSums;
    int minKey = frontKey & ~ROUNDS_MASK;
    float front = Float.intBitsToFloat(flipped(minKey));
    long span =
        sortKey(front + front * windowPerDepth + windowAnywhere) - minKey + ROUNDS_MASK + 1L;
    long sums = 0;
    float behind = 0;
    for (int row = -1; row <= 1; row++) {
      int middle = at + row * STRIDE;
      int side = 2 - row * row;
      int left = side & within(keys[middle - 1] - minKey, span);
      int center = (2 * side) & within(keys[middle] - minKey, span);
      int right = side & within(keys[middle + 1] - minKey, span);
      sums +=
          left * colorSums[middle - 1] + center * colorSums[middle] + right * colorSums[middle + 1];
      behind +=
          (float) left * (depth[middle - 1] - front)
              + (float) center * (depth[middle] - front)
              + (float) right * (depth[middle + 1] - front);
    }
    float mean = front + behind / (float) (int) (sums >> 48);
    // Colour should stay sharper than shape.
    sums += (OWN_COLOR_WEIGHT & within(keys[at] - minKey, span)) * colorSums[at];
    next.depths[at] = mean;
    next.keys[at] = sortKey(mean) | ((frontKey & ROUNDS_MASK) - 1);
    long reciprocal = RECIPROCALS[(int) (sums >> 48)];
    long redAndBlue = (((sums & 0xffff_0000_ffffL) * reciprocal) >> 16) & 0xff_0000_00ffL;
    next.colorSums[at] =
        1L << 48 | redAndBlue | ((((sums >> 16) & 0xffff) * reciprocal) & 0xff_0000);
  }

  /** A mask of all ones if the difference is from 0 up to the span, and otherwise 0. */
  private static int within(int difference, long span) {
    return (int) ((Integer.toUnsignedLong(difference) - span) >> 63);
  }

  private void packRow(int first, int firstInPicture, int count) {
    for (int i = 0; i < count; i++) {
      long colorSum = current.colorSums[first + i];
      int rgb =
          (int) (((colorSum >> 16) & 0xff_0000) | ((colorSum >> 8) & 0xff00) | (colorSum & 0xff));
      colors[firstInPicture + i] = rgb | ((int) -(colorSum >> 48) << 24);
    }
  }
}
