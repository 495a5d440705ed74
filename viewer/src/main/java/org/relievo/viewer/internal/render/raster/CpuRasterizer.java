package org.relievo.viewer.internal.render.raster;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.render.surface.SurfaceImage;

/** Draws points on Java threads, which is many times faster than software OpenGL. */
public final class CpuRasterizer {

  private CpuRasterizer() {}

  public static GBuffer draw(Gpu gpu, SplatInput input) {
    return upload(gpu, drawIntoArrays(input), input.viewport());
  }

  /** Copies a G-buffer to the GPU. */
  public static GBuffer upload(Gpu gpu, SurfaceImage image, Viewport viewport) {
    GBuffer buffer = GBuffer.allocate(gpu, viewport);
    buffer.color().upload(image.colors());
    buffer.depth().upload(image.depths());
    if (image.normals().length == 0) {
      return buffer;
    }

    Texture normal = viewport.texture(gpu, Texture.TextureFormat.RGBA16F);
    normal.upload(image.normals());
    return new GBuffer(viewport, buffer.color(), buffer.depth(), normal);
  }

  /** Draws points with no OpenGL. */
  static SurfaceImage drawIntoArrays(SplatInput input) {
    return splat(seedsOf(input), input.points().job().workers(), false);
  }

  private static SeedBuffer seedsOf(SplatInput input) {
    SeedBuffer seeds = new SeedBuffer(input.viewport(), input.radii(), input.shading() != null);
    input.points().readClouds("Drawing", () -> new SeedWriter(seeds, input));
    return seeds;
  }

  /** Splats the seeds into a G-buffer. For a preview it uses {@link DilationTile} if it can. */
  static SurfaceImage splat(SeedBuffer seeds, Workers workers, boolean preview) {
    workers.forEach(seeds.blockRows(), seeds::findLargestRadii);
    Viewport viewport = seeds.viewport.withMargin(-seeds.margin);
    SurfaceImage image = SurfaceImage.allocate(viewport, seeds.normalWords.length > 0);
    int across = (viewport.width() + SplatTile.WIDTH - 1) / SplatTile.WIDTH;
    int down = (viewport.height() + SplatTile.HEIGHT - 1) / SplatTile.HEIGHT;
    Supplier<IntConsumer> tileDrawers =
        () -> {
          DilationTile dilation = preview ? new DilationTile(seeds, viewport, image) : null;
          SplatTile splats = new SplatTile(seeds, viewport, image);
          return tile -> {
            int left = tile % across * SplatTile.WIDTH;
            int top = tile / across * SplatTile.HEIGHT;
            if (dilation == null || !dilation.draw(left, top)) {
              splats.draw(left, top);
            }
          };
        };
    workers.forEach(across * down, tileDrawers, IntConsumer::accept);
    return image;
  }
}
