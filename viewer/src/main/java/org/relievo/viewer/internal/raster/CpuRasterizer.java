package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.internal.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Draws points on Java threads, which is many times faster than software OpenGL. */
public final class CpuRasterizer {
  private CpuRasterizer() {}

  public static GBuffer draw(Gpu gpu, Splats splats) {
    Lens lens = splats.lens();
    SeedGrid grid = new SeedGrid(lens, splats.radii(), splats.details() != null);
    splats.shot().feed().readClouds("Drawing", () -> new Seeder(grid, splats));
    return splat(gpu, grid, lens, splats.shot().feed().workers());
  }

  /** Grows the seeds around a picture into its G-buffer. */
  static GBuffer splat(Gpu gpu, SeedGrid grid, Lens lens, Workers workers) {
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
          () -> new SplatTile(grid, lens, colors.asIntBuffer(), depths.asFloatBuffer(), normals),
          (tile, i) -> tile.draw(i % across * SplatTile.WIDTH, i / across * SplatTile.HEIGHT));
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
