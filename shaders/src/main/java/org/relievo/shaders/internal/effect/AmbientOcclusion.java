package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * Horizon-based ambient occlusion (Bavoil et al. 2008): darkens a pixel by how much of its sky the
 * surroundings hide. Works on linear colour, once a logical pixel. The tangent plane comes from
 * depth and never from stored normals, so that a plane cannot shade itself.
 *
 * @param radius how far to look for a horizon, in logical pixels
 */
public record AmbientOcclusion(double strength, double radius) implements Effect {
  private static final int CELL = 1;

  /** Logical pixels to the neighbours that give the tangent plane; enough to skip scan noise. */
  private static final int TANGENT_DISTANCE = 2;

  /** The search radius, plus two cells for smoothing, one for upsampling, and rounding. */
  @Override
  public int reach() {
    return (int) Math.ceil(radius) + 5 * CELL;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    Viewport viewport = gbuffer.viewport();
    CoarseGrid grid = CoarseGrid.of(viewport, CELL);
    viewport
        .applyTo(gpu.useProgram("occlusion-horizon.frag"))
        .set("u_grid", grid.uniform())
        .set("u_depth", gbuffer.depth())
        .set("u_radius", radius * viewport.scale())
        .setInt("u_tangentDistance", viewport.devicePixels(TANGENT_DISTANCE));
    Texture sampled = grid.render(gpu, TextureFormat.RG32F);

    viewport
        .applyTo(gpu.useProgram("occlusion-smooth.frag"))
        .set("u_occlusion", sampled)
        .set("u_span", 2 * grid.cellSize());
    Texture smoothed = grid.render(gpu, TextureFormat.RG32F);
    gpu.free(sampled);

    viewport
        .applyTo(gpu.useProgram("occlusion-mix.frag"))
        .set("u_grid", grid.uniform())
        .set("u_color", color)
        .set("u_depth", gbuffer.depth())
        .set("u_occlusion", smoothed)
        .set("u_strength", strength);
    Texture shaded = gpu.render(TextureFormat.RGBA16F, viewport.width(), viewport.height());
    gpu.free(smoothed);
    return shaded;
  }
}
