package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.internal.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Draws points on Java threads, which is many times faster than software OpenGL. */
public final class CpuRasterizer {
  private record Tiles(@Nullable QuickTile quick, SplatTile full) {
    void draw(int left, int top) {
      if (quick == null || !quick.draw(left, top)) {
        full.draw(left, top);
      }
    }
  }

  private CpuRasterizer() {}

  public static GBuffer draw(Gpu gpu, Splats splats) {
    Lens lens = splats.lens();
    SeedGrid grid = new SeedGrid(lens, splats.radii(), splats.details() != null);
    splats.shot().feed().readClouds("Drawing", () -> new Seeder(grid, splats));
    return splat(gpu, grid, lens, splats.shot().feed().workers(), false);
  }

  /** Grows the seeds around a picture into its G-buffer, by {@link QuickTile} where it may. */
  static GBuffer splat(Gpu gpu, SeedGrid grid, Lens lens, Workers workers, boolean quick) {
    workers.forEach(grid.blockRows(), grid::measure);
    // Native, since OpenGL would copy a Java array once more.
    ByteBuffer colors = MemoryUtil.memAlloc(4 * lens.width() * lens.height());
    ByteBuffer depths = MemoryUtil.memAlloc(colors.capacity());
    try {
      float[] normals = new float[grid.details.length == 0 ? 0 : colors.capacity()];
      int across = (lens.width() + SplatTile.WIDTH - 1) / SplatTile.WIDTH;
      int down = (lens.height() + SplatTile.HEIGHT - 1) / SplatTile.HEIGHT;
      workers.forEach(
          across * down,
          () ->
              new Tiles(
                  quick
                      ? new QuickTile(grid, lens, colors.asIntBuffer(), depths.asFloatBuffer())
                      : null,
                  new SplatTile(grid, lens, colors.asIntBuffer(), depths.asFloatBuffer(), normals)),
          (tiles, i) -> tiles.draw(i % across * SplatTile.WIDTH, i / across * SplatTile.HEIGHT));
      GBuffer buffer = GBuffer.allocate(gpu, lens);
      buffer.color().upload(colors);
      buffer.depth().upload(depths);
      if (normals.length == 0) {
        return buffer;
      }
      Texture normal = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
      normal.upload(normals);
      return new GBuffer(lens, buffer.color(), buffer.depth(), normal);
    } finally {
      MemoryUtil.memFree(colors);
      MemoryUtil.memFree(depths);
    }
  }
}
