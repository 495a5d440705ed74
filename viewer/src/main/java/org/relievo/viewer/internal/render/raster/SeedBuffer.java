package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;

/** The seeds of a picture, and of a margin whose points can reach into it. */
final class SeedBuffer {
  private static final int BLOCK = 16;

  final Viewport viewport;
  final SplatRadii radii;
  final int margin;
  final long[] words;

  /** Words with a {@link PackedNormal} in place of radius and colour; empty if there are none. */
  final long[] details;

  private final int blocksAcross;

  /** For each block, one more than its largest radius code, or 0 if it has no seed. */
  private final byte[] largest;

  /** An empty grid around a picture, whose seeds are to have details or not. */
  SeedBuffer(Viewport picture, SplatRadii radii, boolean detailed) {
    this.radii = radii;
    margin = radii.margin();
    viewport = picture.withMargin(margin);
    words = new long[viewport.width() * viewport.height()];
    Arrays.fill(words, PackedSeed.NONE);
    details = detailed ? words.clone() : new long[0];
    blocksAcross = (viewport.width() + BLOCK - 1) / BLOCK;
    largest = new byte[blocksAcross * blockRows()];
  }

  int blockRows() {
    return (viewport.height() + BLOCK - 1) / BLOCK;
  }

  /** Notes the largest radii of a row of blocks, once the seeds are final. */
  void measure(int blockRow) {
    for (int y = blockRow * BLOCK; y < Math.min(viewport.height(), (blockRow + 1) * BLOCK); y++) {
      measureRow(y * viewport.width(), blockRow * blocksAcross);
    }
  }

  private void measureRow(int firstPixel, int firstBlock) {
    for (int block = 0; block < blocksAcross; block++) {
      int most = largest[firstBlock + block];
      int end = firstPixel + Math.min(viewport.width(), (block + 1) * BLOCK);
      for (int pixel = firstPixel + block * BLOCK; pixel < end; pixel++) {
        long word = words[pixel];
        most = Math.max(most, (PackedSeed.radiusCode(word) + 1) & -PackedSeed.presence(word));
      }
      largest[firstBlock + block] = (byte) most;
    }
  }

  /** Of the seeds that may reach a rectangle of the picture, or -1 if there are none. */
  float largestRadius(int x, int y, int width, int height) {
    int most = 0;
    for (int row = y / BLOCK; row <= (y + height - 1 + 2 * margin) / BLOCK; row++) {
      for (int block = x / BLOCK; block <= (x + width - 1 + 2 * margin) / BLOCK; block++) {
        most = Math.max(most, largest[row * blocksAcross + block]);
      }
    }
    return most == 0 ? -1 : radii.radius(most - 1);
  }
}
