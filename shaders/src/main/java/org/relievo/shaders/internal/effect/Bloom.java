package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * A glow around bright areas, in linear colour. It has two steps, because tone mapping comes
 * between them.
 *
 * @param threshold the luminance beyond which light spreads
 * @param sigma of the glow, in logical pixels
 */
public record Bloom(double threshold, double strength, double sigma) {
  private static final int CELL = 8;

  /** The most samples along a cell's side. Mesa stops a shader after 65,535 loop iterations. */
  private static final int MAX_SAMPLES = 64;

  /** As {@link Effect#reach}: the blur, two cells for resampling down and up, and rounding. */
  public int reach() {
    return CELL * (GaussianBlur.radius(sigma / CELL) + 2) + 1;
  }

  /** The blurred glow, at one eighth of the logical size. */
  public Texture extract(Gpu gpu, Viewport viewport, Texture color) {
    CoarseGrid grid = CoarseGrid.of(viewport, CELL);
    gpu.useProgram("bloom-extract.frag")
        .set("u_grid", grid.uniform())
        .set("u_color", color)
        .set("u_threshold", threshold)
        .setInt("u_samples", Math.min(MAX_SAMPLES, (int) Math.ceil(grid.cellSize())));
    Texture bright = grid.render(gpu, TextureFormat.RGBA16F);
    Texture glow = GaussianBlur.blur(gpu, bright, sigma / CELL, TextureFormat.RGBA16F);
    gpu.free(bright);
    return glow;
  }

  /** Returns a new texture, whose empty pixels hold the glow that falls on the background. */
  public Texture add(Gpu gpu, Viewport viewport, Texture color, Texture glow) {
    gpu.useProgram("bloom-add.frag")
        .set("u_grid", CoarseGrid.of(viewport, CELL).uniform())
        .set("u_color", color)
        .set("u_glow", glow)
        .set("u_strength", strength);
    return gpu.render(TextureFormat.RGBA16F, viewport.width(), viewport.height());
  }
}
