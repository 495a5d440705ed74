package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Horizon-based ambient occlusion (Bavoil et al. 2008): darkens a pixel by how much of its sky the
 * surroundings hide. Works on linear colour, once a logical pixel. The tangent plane comes from
 * depth and never from stored normals, so that a plane cannot shade itself.
 *
 * @param radius how far to look for a horizon, in logical pixels
 */
public record Occlusion(double strength, double radius) implements Effect {
  private static final int CELL = 1;

  /** In logical pixels: the neighbours that give the tangent plane, past the grain of a scan. */
  private static final int NEAR = 2;

  /** The horizon, then the filter of two cells, the enlargement of one, and rounding. */
  @Override
  public int reach() {
    return (int) Math.ceil(radius) + 5 * CELL;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Lens lens = scene.lens();
    Cells cells = Cells.of(lens, CELL);
    Texture sampled = cells.texture(gpu, Texture.Format.RG32F);
    lens.applyTo(gpu.use("occlusion-horizon.frag"))
        .set("u_grid", cells.grid())
        .set("u_depth", scene.depth())
        .set("u_radius", radius * lens.scale())
        .setInt("u_near", Pixels.device(lens, NEAR));
    gpu.fill(sampled);

    Texture smoothed = cells.texture(gpu, Texture.Format.RG32F);
    lens.applyTo(gpu.use("occlusion-smooth.frag"))
        .set("u_occlusion", sampled)
        .set("u_span", 2 * cells.side());
    gpu.fill(smoothed);
    gpu.free(sampled);

    Texture shaded = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
    lens.applyTo(gpu.use("occlusion-mix.frag"))
        .set("u_grid", cells.grid())
        .set("u_color", color)
        .set("u_depth", scene.depth())
        .set("u_occlusion", smoothed)
        .set("u_strength", strength);
    gpu.fill(shaded);
    gpu.free(smoothed);
    return shaded;
  }
}
