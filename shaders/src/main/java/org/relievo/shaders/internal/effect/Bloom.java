package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A glow around what is bright, in linear colour. It is in two steps, since the tone map comes
 * between them.
 *
 * @param threshold the luminance beyond which light spreads
 * @param sigma of the glow, in logical pixels
 */
public record Bloom(double threshold, double strength, double sigma) {
  private static final int CELL = 8;

  /** Along each side of a cell. Mesa cuts a shader's loops short at 65,535 rounds in all. */
  private static final int MOST_SAMPLES = 64;

  /** As {@link Effect#reach}: the blur, two cells for reducing and enlarging, and rounding. */
  public int reach() {
    return CELL * (Gaussian.radius(sigma / CELL) + 2) + 1;
  }

  /** The blurred glow, at one eighth of the logical size. */
  public Texture extract(Gpu gpu, Lens lens, Texture color) {
    Cells cells = Cells.of(lens, CELL);
    Texture bright = cells.texture(gpu, Texture.Format.RGBA16F);
    gpu.use("bloom-extract.frag")
        .set("u_grid", cells.grid())
        .set("u_color", color)
        .set("u_threshold", threshold)
        .setInt("u_samples", Math.min(MOST_SAMPLES, (int) Math.ceil(cells.side())));
    gpu.fill(bright);
    Texture glow = Gaussian.blur(gpu, bright, sigma / CELL, Texture.Format.RGBA16F);
    gpu.free(bright);
    return glow;
  }

  /** Returns a new texture, whose empty pixels hold the glow that falls on the background. */
  public Texture add(Gpu gpu, Lens lens, Texture color, Texture glow) {
    Texture sum = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
    gpu.use("bloom-add.frag")
        .set("u_grid", Cells.of(lens, CELL).grid())
        .set("u_color", color)
        .set("u_glow", glow)
        .set("u_strength", strength);
    gpu.fill(sum);
    return sum;
  }
}
