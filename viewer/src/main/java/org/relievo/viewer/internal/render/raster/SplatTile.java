package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.color.Srgb;
import org.relievo.viewer.internal.render.surface.SurfaceImage;

/**
 * Grows seeds into splats and blends those near the front, one cache-sized tile at a time. It is
 * the CPU version of the splat shaders, whose comments explain the method.
 */
final class SplatTile {
  static final int WIDTH = 96;
  static final int HEIGHT = 64;

  private static final float WINDOW_RADII = 3;
  private static final float DAMPING = 0.02f;

  // The sums of a pixel, where w is weight, x and y are offsets, and z is depth behind the front.
  private static final int W = 0;
  private static final int WX = 1;
  private static final int WY = 2;
  private static final int WZ = 3;
  private static final int WXX = 4;
  private static final int WYY = 5;
  private static final int WXY = 6;
  private static final int WXZ = 7;
  private static final int WYZ = 8;
  private static final int COLOR_WEIGHT = 9;
  private static final int RED = 10;
  private static final int GREEN = 11;
  private static final int BLUE = 12;
  private static final int SUMS = 13;

  private final SeedBuffer buffer;
  private final Viewport picture;
  private final int[] colors;
  private final float[] depths;
  private final float[] front = new float[WIDTH * HEIGHT];
  private final float[] sums = new float[WIDTH * HEIGHT * SUMS];

  /** The seeds near the tile, and their pixels from its corner as row * 65536 + column. */
  private final long[] seeds;

  private final int[] positions;

  /** The picture's normals and contrast, and the tile's sums of them; empty if it has none. */
  private final float[] normals;

  private final float[] normalSums;
  private final float[] normal = new float[4];

  /** A tile that writes into the picture's G-buffer. */
  SplatTile(SeedBuffer buffer, Viewport picture, SurfaceImage image) {
    normals = image.normals();
    normalSums = new float[normals.length == 0 ? 0 : WIDTH * HEIGHT * 4];
    this.buffer = buffer;
    this.picture = picture;
    colors = image.colors();
    depths = image.depths();
    seeds = new long[(WIDTH + 2 * buffer.margin) * (HEIGHT + 2 * buffer.margin) + 1];
    positions = new int[seeds.length];
  }

  void draw(int left, int top) {
    int width = Math.min(WIDTH, picture.width() - left);
    int height = Math.min(HEIGHT, picture.height() - top);
    int reach = (int) Math.ceil(buffer.largestRadius(left, top, width, height));
    int count = 0;
    for (int y = -reach; reach >= 0 && y < height + reach; y++) {
      int rowStart = (top + y + buffer.margin) * buffer.viewport.width() + left + buffer.margin;
      count = gather(rowStart, y, -reach, width + reach, count);
    }
    Arrays.fill(front, GBuffer.EMPTY);
    if (count > 0) {
      Arrays.fill(sums, 0);
    }
    for (int i = 0; i < count; i++) {
      markFront(seeds[i], positions[i]);
    }
    Arrays.fill(normalSums, 0);
    for (int i = 0; i < count; i++) {
      if (normals.length > 0) {
        int row = top + buffer.margin + (positions[i] >> 16);
        int column = left + buffer.margin + (short) positions[i];
        long word = buffer.normalWords[row * buffer.viewport.width() + column];
        PackedNormal.decode(PackedSeed.normal(word), normal);
      }
      blend(seeds[i], positions[i]);
    }
    for (int y = 0; y < height; y++) {
      resolveRow(y * WIDTH, (top + y) * picture.width() + left, width);
      if (normals.length > 0 && count > 0) {
        resolveNormals(y * WIDTH, (top + y) * picture.width() + left, width);
      }
      System.arraycopy(front, y * WIDTH, depths, (top + y) * picture.width() + left, width);
    }
  }

  private int gather(int rowStart, int y, int from, int to, int gathered) {
    int count = gathered;
    for (int x = from; x < to; x++) {
      long word = buffer.words[rowStart + x];
      seeds[count] = word;
      positions[count] = y << 16 | (x & 0xffff);
      count += PackedSeed.presence(word);
    }
    return count;
  }

  private void markFront(long seed, int position) {
    float centerX = (short) position + PackedSeed.offsetX(seed) - 0.5f;
    float centerY = (position >> 16) + PackedSeed.offsetY(seed) - 0.5f;
    float radius = buffer.radii.radius(PackedSeed.radiusCode(seed));
    float depth = PackedSeed.depth(seed);
    int lastRow = last(centerY + radius, HEIGHT);
    for (int y = first(centerY - radius); y <= lastRow; y++) {
      float half = halfChord(radius, centerY - y);
      int end = y * WIDTH + last(centerX + half, WIDTH);
      for (int pixel = y * WIDTH + first(centerX - half); pixel <= end; pixel++) {
        if (depth < front[pixel]) {
          front[pixel] = depth;
        }
      }
    }
  }

  private void blend(long seed, int position) {
    float centerX = (short) position + PackedSeed.offsetX(seed) - 0.5f;
    float centerY = (position >> 16) + PackedSeed.offsetY(seed) - 0.5f;
    float radius = buffer.radii.radius(PackedSeed.radiusCode(seed));
    float depth = PackedSeed.depth(seed);
    float perArea = 1 / (radius * radius);
    float perDepth = (float) picture.pixelsPerUnit(depth) / (WINDOW_RADII * radius);
    float red = Srgb.toLinear(PackedSeed.color(seed) >> 16);
    float green = Srgb.toLinear(PackedSeed.color(seed) >> 8);
    float blue = Srgb.toLinear(PackedSeed.color(seed));
    float[] sum = sums;
    int lastRow = last(centerY + radius, HEIGHT);
    for (int y = first(centerY - radius); y <= lastRow; y++) {
      float dy = centerY - y;
      float half = halfChord(radius, dy);
      int lastColumn = last(centerX + half, WIDTH);
      for (int x = first(centerX - half); x <= lastColumn; x++) {
        float behind = depth - front[y * WIDTH + x];
        float near = 1 - behind * perDepth;
        if (near > 0) {
          float dx = centerX - x;
          float inside = 1 - (dx * dx + dy * dy) * perArea;
          float weight = inside * inside * near + 1e-6f;
          int at = (y * WIDTH + x) * SUMS;
          sum[at + BLUE] += weight * weight * blue;
          sum[at + W] += weight;
          sum[at + WX] += weight * dx;
          sum[at + WY] += weight * dy;
          sum[at + WZ] += weight * behind;
          sum[at + WXX] += weight * dx * dx;
          sum[at + WYY] += weight * dy * dy;
          sum[at + WXY] += weight * dx * dy;
          sum[at + WXZ] += weight * dx * behind;
          sum[at + WYZ] += weight * dy * behind;
          sum[at + COLOR_WEIGHT] += weight * weight;
          sum[at + RED] += weight * weight * red;
          sum[at + GREEN] += weight * weight * green;
          if (normalSums.length > 0) {
            addNormal(4 * (y * WIDTH + x), weight);
          }
        }
      }
    }
  }

  private void addNormal(int at, float weight) {
    normalSums[at + 3] += weight * normal[3];
    normalSums[at] += weight * normal[0];
    normalSums[at + 1] += weight * normal[1];
    normalSums[at + 2] += weight * normal[2];
  }

  private void resolveNormals(int firstPixel, int firstInPicture, int width) {
    for (int x = 0; x < width; x++) {
      int from = 4 * (firstPixel + x);
      int to = 4 * (firstInPicture + x);
      float nx = normalSums[from];
      float ny = normalSums[from + 1];
      float nz = normalSums[from + 2];
      float perLength = 1 / ((float) Math.sqrt(nx * nx + ny * ny + nz * nz) + 1e-12f);
      normals[to] = nx * perLength;
      normals[to + 1] = ny * perLength;
      normals[to + 2] = nz * perLength;
      normals[to + 3] = normalSums[from + 3] / (sums[(firstPixel + x) * SUMS + W] + 1e-12f);
    }
  }

  /** Turns a row's sums into its colours, and its front into its depths. */
  private void resolveRow(int firstPixel, int firstInPicture, int width) {
    for (int x = 0; x < width; x++) {
      colors[firstInPicture + x] =
          front[firstPixel + x] == GBuffer.EMPTY ? 0 : resolve(firstPixel + x);
    }
  }

  private int resolve(int pixel) {
    int at = pixel * SUMS;
    front[pixel] += planeDepth(at);
    float perWeight = 1 / sums[at + COLOR_WEIGHT];
    return 0xff000000
        | Srgb.toEncoded(sums[at + BLUE] * perWeight) << 16
        | Srgb.toEncoded(sums[at + GREEN] * perWeight) << 8
        | Srgb.toEncoded(sums[at + RED] * perWeight);
  }

  private float planeDepth(int at) {
    float perWeight = 1 / sums[at + W];
    float x = sums[at + WX] * perWeight;
    float y = sums[at + WY] * perWeight;
    float z = sums[at + WZ] * perWeight;
    float damping = DAMPING * (sums[at + WXX] + sums[at + WYY]) * perWeight;
    float spreadX = sums[at + WXX] * perWeight - x * x + damping;
    float spreadY = sums[at + WYY] * perWeight - y * y + damping;
    float skew = sums[at + WXY] * perWeight - x * y;
    float trendX = sums[at + WXZ] * perWeight - x * z;
    float trendY = sums[at + WYZ] * perWeight - y * z;
    float rise = (spreadY * trendX - skew * trendY) * x + (spreadX * trendY - skew * trendX) * y;
    return z - rise / (spreadX * spreadY - skew * skew);
  }

  private static float halfChord(float radius, float offset) {
    return (float) Math.sqrt(Math.abs(radius * radius - offset * offset));
  }

  /** The first pixel of the tile after an edge. The offset makes the cast round down. */
  private static int first(float edge) {
    return Math.max(0, (int) (edge + 513) - 512);
  }

  private static int last(float edge, int size) {
    return Math.min(size - 1, (int) (edge + 512) - 512);
  }
}
