package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * The log-average luminance of covered pixels. It is kept as a sum, so that the tiles of a picture
 * add up to the whole.
 */
public record LogAverageLuminance(double sumOfLogs, long pixels) {
  /** The side of the blocks that are summed in single precision. */
  private static final int BLOCK = 16;

  /** Measures linear colour, leaving out a margin of device pixels on each side. */
  public static LogAverageLuminance of(Gpu gpu, Texture color, int margin) {
    gpu.useProgram("tonemap-sum.frag")
        .set("u_color", color)
        .setInt("u_margin", margin)
        .setInt("u_block", BLOCK);
    int columns = blocks(color.width(), margin);
    int rows = blocks(color.height(), margin);
    Texture blocks = gpu.render(Texture.TextureFormat.RG32F, columns, rows);
    float[] texels = blocks.download();
    gpu.free(blocks);
    double sum = 0;
    long count = 0;
    for (int i = 0; i < texels.length; i += 4) {
      sum += texels[i];
      count += (long) texels[i + 1];
    }
    return new LogAverageLuminance(sum, count);
  }

  private static int blocks(int side, int margin) {
    return Math.max(1, (side - 2 * margin + BLOCK - 1) / BLOCK);
  }

  public LogAverageLuminance plus(LogAverageLuminance other) {
    return new LogAverageLuminance(sumOfLogs + other.sumOfLogs, pixels + other.pixels);
  }

  /** The geometric mean, or 1 for an empty picture. */
  public double luminance() {
    return pixels == 0 ? 1 : Math.exp(sumOfLogs / pixels);
  }
}
