package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;

/** The seed of each pixel of a picture, and of a margin whose splats can reach into it. */
final class SeedBuffer {
  private static final int BLOCK = 16;

  final Viewport viewport;
  final SplatRadii radii;
  final int margin;
  final long[] words;

  /** Words with a {@link PackedNormal} in place of radius and colour; empty if there are none. */
  final long[] normalWords;

  private final int blocksAcross;

  /** For each block, one more than its largest radius code, or 0 if it has no seed. */
  private final byte[] largest;

  /** An empty buffer for a picture, with or without room for normals. */
  SeedBuffer(Viewport picture, SplatRadii radii, boolean withNormals) {
    this.radii = radii;
    margin = radii.margin();
    viewport = picture.withMargin(margin);
    words = new long[viewport.width() * viewport.height()];
    Arrays.fill(words, PackedSeed.NONE);
    normalWords = withNormals ? words.clone() : new long[0];
    blocksAcross = (viewport.width() + BLOCK - 1) / BLOCK;
    largest = new byte[blocksAcross * blockRows()];
  }

  int blockRows() {
    return (viewport.height() + BLOCK - 1) / BLOCK;
  }

  /** Records the largest radius in each block of a row, once the seeds are final. */
  void findLargestRadii(int blockRow) {
    for (int y = blockRow * BLOCK; y < Math.min(viewport.height(), (blockRow + 1) * BLOCK); y++) {
      scanRow(y * viewport.width(), blockRow * blocksAcross);
    }
  }

  private void scanRow(int firstPixel, int firstBlock) {
    for (int block = 0; block < blocksAcross; block++) {
      int max = largest[firstBlock + block];
      int end = firstPixel + Math.min(viewport.width(), (block + 1) * BLOCK);
      for (int pixel = firstPixel + block * BLOCK; pixel < end; pixel++) {
        long word = words[pixel];
        max = Math.max(max, (PackedSeed.radiusCode(word) + 1) & -PackedSeed.presence(word));
      }
      largest[firstBlock + block] = (byte) max;
    }
  }

  /** The largest radius among the seeds that may reach a rectangle, or -1 if there are none. */
  float largestRadius(int x, int y, int width, int height) {
    int max = 0;
    for (int row = y / BLOCK; row <= (y + height - 1 + 2 * margin) / BLOCK; row++) {
      for (int block = x / BLOCK; block <= (x + width - 1 + 2 * margin) / BLOCK; block++) {
        max = Math.max(max, largest[row * blocksAcross + block]);
      }
    }
    return max == 0 ? -1 : radii.radius(max - 1);
  }
}
