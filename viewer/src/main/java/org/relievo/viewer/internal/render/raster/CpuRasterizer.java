package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Draws points on Java threads, which is many times faster than software OpenGL. */
public final class CpuRasterizer {
  private record TileSplatters(@Nullable DilationTile quick, SplatTile full) {
    void draw(int left, int top) {
      if (quick == null || !quick.draw(left, top)) {
        full.draw(left, top);
      }
    }
  }

  private CpuRasterizer() {}

  public static GBuffer draw(Gpu gpu, SplatInput input) {
    Viewport viewport = input.viewport();
    SeedBuffer grid = new SeedBuffer(viewport, input.radii(), input.details() != null);
    input.points().readClouds("Drawing", () -> new SeedWriter(grid, input));
    return splat(gpu, grid, viewport, input.points().job().workers(), false);
  }

  /** Grows the seeds around a picture into its G-buffer, by {@link DilationTile} where it may. */
  static GBuffer splat(
      Gpu gpu, SeedBuffer grid, Viewport viewport, Workers workers, boolean quick) {
    workers.forEach(grid.blockRows(), grid::measure);
    // Native, since OpenGL would copy a Java array once more.
    ByteBuffer colors = MemoryUtil.memAlloc(4 * viewport.width() * viewport.height());
    ByteBuffer depths = MemoryUtil.memAlloc(colors.capacity());
    try {
      float[] normals = new float[grid.details.length == 0 ? 0 : colors.capacity()];
      int across = (viewport.width() + SplatTile.WIDTH - 1) / SplatTile.WIDTH;
      int down = (viewport.height() + SplatTile.HEIGHT - 1) / SplatTile.HEIGHT;
      workers.forEach(
          across * down,
          () ->
              new TileSplatters(
                  quick
                      ? new DilationTile(
                          grid, viewport, colors.asIntBuffer(), depths.asFloatBuffer())
                      : null,
                  new SplatTile(
                      grid, viewport, colors.asIntBuffer(), depths.asFloatBuffer(), normals)),
          (tileSplatters, i) ->
              tileSplatters.draw(i % across * SplatTile.WIDTH, i / across * SplatTile.HEIGHT));
      GBuffer buffer = GBuffer.allocate(gpu, viewport);
      buffer.color().upload(colors);
      buffer.depth().upload(depths);
      if (normals.length == 0) {
        return buffer;
      }
      Texture normal =
          gpu.texture(Texture.TextureFormat.RGBA16F, viewport.width(), viewport.height());
      normal.upload(normals);
      return new GBuffer(viewport, buffer.color(), buffer.depth(), normal);
    } finally {
      MemoryUtil.memFree(colors);
      MemoryUtil.memFree(depths);
    }
  }
}
