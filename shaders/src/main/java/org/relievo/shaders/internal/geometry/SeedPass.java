package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.VertexStream;

/**
 * Keeps the nearest point in each pixel, as a seed for {@link SplatPass}. Drawing one pixel for
 * each point, and splats only for the seeds, makes the cost of splats follow the picture and not
 * the cloud.
 */
public final class SeedPass implements AutoCloseable {
  /** Floats: x, y and z in eye space, the radius in the same units, and sRGB as 0xRRGGBB. */
  public static final int POINT_BYTES = 5 * Float.BYTES;

  private final Gpu gpu;
  private final Lens lens;
  private final SplatRadii radii;
  private final Texture seeds;
  private final Texture zBuffer;
  private final VertexStream stream = new VertexStream(3, 1, 1);

  public SeedPass(Gpu gpu, Lens picture, SplatRadii radii) {
    this.gpu = gpu;
    this.lens = picture.widened(radii.reach());
    this.radii = radii;
    seeds = gpu.texture(Texture.Format.RGBA32F, lens.width(), lens.height());
    zBuffer = gpu.texture(Texture.Format.DEPTH, lens.width(), lens.height());
    gpu.target(Gpu.Blend.REPLACE, zBuffer, seeds);
    gpu.clear(0, 0);
    gpu.clearZBuffer();
  }

  public void draw(ByteBuffer points) {
    radii.applyTo(lens.applyTo(gpu.use("seed.vert", "seed.frag")));
    gpu.target(Gpu.Blend.REPLACE, zBuffer, seeds);
    stream.draw(GL11C.GL_POINTS, points);
  }

  /** Splats the seeds drawn so far. */
  public void resolve(GBuffer into) {
    SplatPass.run(gpu, seeds, lens, into);
  }

  @Override
  public void close() {
    stream.close();
    gpu.free(seeds);
    gpu.free(zBuffer);
  }
}
