package org.relievo.viewer.internal.render.post;

import java.util.Arrays;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * A G-buffer in Java's memory, as {@link GBuffer} describes it. An array that is not needed is
 * empty.
 *
 * @param colors with red in the lowest byte
 * @param pointNormals for each pixel, its points' normal and then their contrast
 * @param normalCodes the {@code OctahedralNormal}s of triangles, which take the place of those
 * @param contrasts the triangles' contrasts from 3D unsharp masking
 */
public record CpuGBuffer(
    Viewport viewport,
    int[] colors,
    float[] depths,
    float[] pointNormals,
    int[] normalCodes,
    float[] contrasts) {

  /** A buffer with nothing in it. Threads share the clearing, which is slow for a large one. */
  public static CpuGBuffer empty(Viewport viewport, boolean withNormals, Workers workers) {
    int pixels = viewport.width() * viewport.height();
    int[][] words = new int[2][];
    float[][] depths = new float[1][];
    workers.forEach(
        3,
        task -> {
          if (task == 0) {
            depths[0] = emptyDepths(viewport);
          } else {
            words[task - 1] = new int[task == 1 || withNormals ? pixels : 0];
          }
        });
    return new CpuGBuffer(viewport, words[0], depths[0], new float[0], words[1], new float[0]);
  }

  private static float[] emptyDepths(Viewport viewport) {
    int width = viewport.width();
    float[] depths = new float[width * viewport.height()];
    Arrays.fill(depths, 0, width, GBuffer.EMPTY);
    for (int row = 1; row < viewport.height(); row++) {
      System.arraycopy(depths, 0, depths, row * width, width);
    }
    return depths;
  }

  /** A buffer of these arrays, with no normals. */
  public static CpuGBuffer of(Viewport viewport, int[] colors, float[] depths) {
    return new CpuGBuffer(viewport, colors, depths, new float[0], new int[0], new float[0]);
  }

  /** This buffer, with room for the normals of triangles. */
  public CpuGBuffer withNormalCodes() {
    return new CpuGBuffer(
        viewport, colors, depths, pointNormals, new int[depths.length], contrasts);
  }

  /** This buffer, with room for the contrasts of triangles. */
  public CpuGBuffer withContrasts() {
    return new CpuGBuffer(
        viewport, colors, depths, pointNormals, normalCodes, new float[depths.length]);
  }
}
