package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.VertexStore;
import org.relievo.shaders.internal.gl.VertexStream;

/**
 * Keeps the nearest point in each pixel, as a seed for {@link SplatPass}. Drawing one pixel for
 * each point, and splats only for the seeds, makes the cost of splats follow the picture and not
 * the cloud.
 */
public final class SeedPass implements AutoCloseable {
  private final Gpu gpu;
  private final Lens picture;
  private final Lens lens;
  private final SplatRadii radii;
  private final boolean detailed;
  private final Texture[] seeds;
  private final Texture zBuffer;
  private final VertexStream stream;

  /** The program for kept points while it is in use: a frame has hundreds of their draws. */
  private @Nullable Program kept;

  /** A pass for points that are detailed, with a normal and a lightness contrast, or not. */
  public SeedPass(Gpu gpu, Lens picture, SplatRadii radii, boolean detailed) {
    this.gpu = gpu;
    this.picture = picture;
    this.lens = picture.widened(radii.reach());
    this.radii = radii;
    this.detailed = detailed;
    stream = detailed ? new VertexStream(3, 1, 1, 4) : new VertexStream(3, 1, 1);
    seeds = new Texture[detailed ? 2 : 1];
    for (int i = 0; i < seeds.length; i++) {
      seeds[i] = gpu.texture(Texture.Format.RGBA32F, lens.width(), lens.height());
    }
    zBuffer = gpu.texture(Texture.Format.DEPTH, lens.width(), lens.height());
    gpu.target(Gpu.Blend.REPLACE, zBuffer, seeds);
    gpu.clear(0, 0);
    gpu.clearZBuffer();
  }

  /**
   * A point is floats: x, y and z in eye space, the radius in the same units, sRGB as 0xRRGGBB, and
   * if detailed, the normal and the contrast.
   */
  public int pointBytes() {
    return (detailed ? 9 : 5) * Float.BYTES;
  }

  public void draw(ByteBuffer points) {
    kept = null;
    radii.applyTo(lens.applyTo(gpu.use("seed.vert", "seed.frag")));
    gpu.target(Gpu.Blend.REPLACE, zBuffer, seeds);
    stream.draw(GL11C.GL_POINTS, points);
  }

  /**
   * Draws {@link KeptPoint}s.
   *
   * @param leastRadius in pixels
   * @param nearest nothing at or before this eye depth is drawn
   */
  public void draw(VertexStore points, Placement placement, double leastRadius, double nearest) {
    if (kept == null) {
      kept = radii.applyTo(lens.applyTo(gpu.use("seed-kept.vert", "seed.frag")));
      gpu.target(Gpu.Blend.REPLACE, zBuffer, seeds);
    }
    placement
        .applyTo(kept)
        .set("u_leastRadius", leastRadius)
        .set("u_nearest", Math.max(nearest, -Float.MAX_VALUE));
    points.draw(GL11C.GL_POINTS);
  }

  /** Splats the seeds drawn so far. */
  public GBuffer resolve() {
    return new SplatPass(gpu, lens, seeds[0], detailed ? seeds[1] : null).run(picture);
  }

  @Override
  public void close() {
    stream.close();
    for (Texture plane : seeds) {
      gpu.free(plane);
    }
    gpu.free(zBuffer);
  }
}
