package org.relievo.viewer.internal.render.raster;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * Closes the gaps between small seeds several times as fast as {@link SplatTile}, for a moving
 * view. Each round gives every pixel the mean of those of its 3x3 neighbours that lie near the
 * front.
 */
final class DilationTile {
  private static final int MOST_ROUNDS = 3;

  /** In pixels: the radius that a seed has before any round, and what each adds. */
  private static final float OWN_RADIUS = 0.6f;

  private static final float ROUND_RADIUS = 1.15f;

  /** How far behind the front a neighbour still counts, in pixels, as for the smallest splats. */
  private static final float WINDOW = 3.9f;

  private static final int STRIDE = SplatTile.WIDTH + 2 * MOST_ROUNDS;
  private static final int SIZE = STRIDE * (SplatTile.HEIGHT + 2 * MOST_ROUNDS);

  /** The lowest bits of a key count the rounds for which its pixel still spreads. */
  private static final int ROUNDS = 3;

  private static final int EMPTY = order(GBuffer.EMPTY);

  private static final int OWN_COLOR = 16;

  /** For each total weight, 65536 over it, rounded up. */
  private static final int[] SHARES =
      IntStream.rangeClosed(0, 16 + OWN_COLOR)
          .map(total -> 0xffff / Math.max(1, total) + 1)
          .toArray();

  /** The tile and its margin, before or after a round. */
  private static final class TileBuffers {
    /** Ints in the order of the depths, which are quicker to compare without a branch. */
    private final int[] keys = new int[SIZE];

    private final float[] depths = new float[SIZE];

    /** 1, blue, green and red in 16 bits each, so that one sum weighs them all. */
    private final long[] tints = new long[SIZE];
  }

  private final SeedBuffer grid;
  private final Viewport picture;
  private final IntBuffer colors;
  private final FloatBuffer depths;
  private final float windowPerDepth;
  private final float windowAnywhere;
  private final int[] roundsOfCode = new int[SplatRadii.CODES];
  private final int[] rowColors = new int[SplatTile.WIDTH];
  private TileBuffers now = new TileBuffers();
  private TileBuffers next = new TileBuffers();

  DilationTile(SeedBuffer grid, Viewport picture, IntBuffer colors, FloatBuffer depths) {
    this.grid = grid;
    this.picture = picture;
    this.colors = colors;
    this.depths = depths;
    float window = (float) (WINDOW / picture.focal());
    windowPerDepth = picture.perspective() ? window : 0;
    windowAnywhere = picture.perspective() ? 0 : window;
    Arrays.setAll(roundsOfCode, code -> Math.min(MOST_ROUNDS, rounds(grid.radii.radius(code))));
  }

  private static int rounds(float radius) {
    return (int) Math.ceil((radius - OWN_RADIUS) / ROUND_RADIUS);
  }

  /** Draws a tile as {@link SplatTile#draw} does, unless its seeds are too large or too small. */
  boolean draw(int left, int top) {
    int width = Math.min(SplatTile.WIDTH, picture.width() - left);
    int height = Math.min(SplatTile.HEIGHT, picture.height() - top);
    float radius = grid.largestRadius(left, top, width, height);
    int rounds = rounds(radius);
    if (radius < ROUND_RADIUS || rounds > Math.min(MOST_ROUNDS, grid.margin)) {
      return false;
    }
    for (int y = -rounds; y < height + rounds; y++) {
      int from = (top + y + grid.margin) * grid.viewport.width() + left + grid.margin - rounds;
      gather(from, place(-rounds, y), width + 2 * rounds);
    }
    for (int edge = rounds - 1; edge >= 0; edge--) {
      for (int y = -edge; y < height + edge; y++) {
        spread(place(-edge, y), width + 2 * edge);
      }
      TileBuffers former = now;
      now = next;
      next = former;
    }
    for (int y = 0; y < height; y++) {
      packRow(place(0, y), width);
      colors.put((top + y) * picture.width() + left, rowColors, 0, width);
      depths.put((top + y) * picture.width() + left, now.depths, place(0, y), width);
    }
    return true;
  }

  private static int place(int x, int y) {
    return (y + MOST_ROUNDS) * STRIDE + x + MOST_ROUNDS;
  }

  private static int order(float depth) {
    return flipped(Float.floatToRawIntBits(depth)) & ~ROUNDS;
  }

  /** Turns the bits of negative floats round, or back. */
  private static int flipped(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  private void gather(int from, int to, int count) {
    TileBuffers buffers = now;
    int emptyBits = Float.floatToRawIntBits(GBuffer.EMPTY);
    for (int i = 0; i < count; i++) {
      long word = grid.words[from + i];
      int present = -PackedSeed.presence(word);
      int bits = Float.floatToRawIntBits(PackedSeed.depth(word));
      float depth = Float.intBitsToFloat(emptyBits ^ ((emptyBits ^ bits) & present));
      long color = PackedSeed.color(word);
      buffers.depths[to + i] = depth;
      buffers.keys[to + i] = order(depth) | (roundsOfCode[PackedSeed.radiusCode(word)] & present);
      buffers.tints[to + i] =
          (1L << 48 | (color & 0xff) << 32 | (color & 0xff00) << 8 | color >> 16) & present;
    }
  }

  /** The key if its pixel still spreads, and else that of an empty one. */
  private static int spreading(int key) {
    return key ^ ((key ^ EMPTY) & (((key & ROUNDS) - 1) >> 31));
  }

  private static int frontOfColumn(int[] keys, int at) {
    return Math.min(
        spreading(keys[at]), Math.min(spreading(keys[at - STRIDE]), spreading(keys[at + STRIDE])));
  }

  private void spread(int first, int count) {
    int[] keys = now.keys;
    int before = frontOfColumn(keys, first - 1);
    int here = frontOfColumn(keys, first);
    for (int at = first; at < first + count; at++) {
      int after = frontOfColumn(keys, at + 1);
      int front = Math.min(before, Math.min(here, after));
      before = here;
      here = after;
      if (front == EMPTY || keys[at] < front) {
        next.keys[at] = keys[at];
        next.depths[at] = now.depths[at];
        next.tints[at] = now.tints[at];
      } else {
        blend(at, front);
      }
    }
  }

  /** Weighs the pixel 4, its four nearest 2 and the corners 1, with no branch to mispredict. */
  private void blend(int at, int frontKey) {
    int[] keys = now.keys;
    float[] depth = now.depths;
    long[] tints = now.tints;
    int least = frontKey & ~ROUNDS;
    float front = Float.intBitsToFloat(flipped(least));
    long span = order(front + front * windowPerDepth + windowAnywhere) - least + ROUNDS + 1L;
    long sums = 0;
    float behind = 0;
    for (int row = -1; row <= 1; row++) {
      int middle = at + row * STRIDE;
      int side = 2 - row * row;
      int left = side & within(keys[middle - 1] - least, span);
      int centre = (2 * side) & within(keys[middle] - least, span);
      int right = side & within(keys[middle + 1] - least, span);
      sums += left * tints[middle - 1] + centre * tints[middle] + right * tints[middle + 1];
      behind +=
          (float) left * (depth[middle - 1] - front)
              + (float) centre * (depth[middle] - front)
              + (float) right * (depth[middle + 1] - front);
    }
    float mean = front + behind / (float) (int) (sums >> 48);
    // Colour should stay sharper than shape.
    sums += (OWN_COLOR & within(keys[at] - least, span)) * tints[at];
    next.depths[at] = mean;
    next.keys[at] = order(mean) | ((frontKey & ROUNDS) - 1);
    long share = SHARES[(int) (sums >> 48)];
    long redAndBlue = (((sums & 0xffff_0000_ffffL) * share) >> 16) & 0xff_0000_00ffL;
    next.tints[at] = 1L << 48 | redAndBlue | ((((sums >> 16) & 0xffff) * share) & 0xff_0000);
  }

  /** All ones for a difference from 0 up to the span, and else 0. */
  private static int within(int difference, long span) {
    return (int) ((Integer.toUnsignedLong(difference) - span) >> 63);
  }

  private void packRow(int first, int count) {
    for (int i = 0; i < count; i++) {
      long tint = now.tints[first + i];
      int rgb = (int) (((tint >> 16) & 0xff_0000) | ((tint >> 8) & 0xff00) | (tint & 0xff));
      rowColors[i] = rgb | ((int) -(tint >> 48) << 24);
    }
  }
}
