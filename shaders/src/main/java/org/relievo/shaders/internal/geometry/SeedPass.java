package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Gpu.BlendMode;
import org.relievo.shaders.internal.gl.GpuUsage;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;
import org.relievo.shaders.internal.gl.VertexBuffer;

/**
 * The first pass of point splatting: keeps the nearest point in each pixel, called its seed. {@link
 * SplatPass} draws discs only for the seeds, so its cost follows the picture, not the cloud.
 */
public final class SeedPass implements AutoCloseable {
  private final Gpu gpu;
  private final Viewport viewport;
  private final Viewport paddedViewport;
  private final SplatRadii radii;
  private final boolean detailed;
  private final Texture[] seeds;
  private final Texture zBuffer;
  private final VertexBuffer stream;

  /**
   * Starts a pass, which may last several frames. Detailed points also carry a normal and a
   * lightness contrast.
   */
  public SeedPass(Gpu gpu, Viewport viewport, SplatRadii radii, boolean detailed) {
    this.gpu = gpu;
    this.viewport = viewport;
    this.paddedViewport = viewport.withMargin(radii.margin());
    this.radii = radii;
    this.detailed = detailed;
    stream = detailed ? new VertexBuffer(3, 1, 1, 4) : new VertexBuffer(3, 1, 1);
    seeds = new Texture[detailed ? 2 : 1];
    for (int i = 0; i < seeds.length; i++) {
      seeds[i] = gpu.retain(paddedViewport.texture(gpu, TextureFormat.RGBA32F));
    }
    zBuffer = gpu.retain(paddedViewport.texture(gpu, TextureFormat.DEPTH));
    gpu.setTarget(BlendMode.REPLACE, zBuffer, seeds);
    gpu.clear(0, 0);
    gpu.clearZBuffer();
  }

  /**
   * The size of a streamed point, which is floats: x, y and z in eye space, the radius in the same
   * units, sRGB as 0xRRGGBB, and if detailed, the normal and the contrast.
   */
  public static int pointBytes(boolean detailed) {
    return (detailed ? 9 : 5) * Float.BYTES;
  }

  public void draw(ByteBuffer points) {
    GpuUsage.countPointUpload(points.remaining());
    radii.applyTo(paddedViewport.applyTo(gpu.useProgram("seed.vert", "seed.frag")));
    gpu.setTarget(BlendMode.REPLACE, zBuffer, seeds);
    stream.draw(GL11C.GL_POINTS, points);
  }

  /** Draws {@link PackedPoint}s. */
  public void draw(List<PackedDraw> draws) {
    ShaderProgram program =
        radii.applyTo(paddedViewport.applyTo(gpu.useProgram("seed-packed.vert", "seed.frag")));
    gpu.setTarget(BlendMode.REPLACE, zBuffer, seeds);
    PackedDraw.drawAll(gpu, program, draws);
  }

  /** Splats the seeds drawn so far. */
  public GBuffer resolve() {
    return new SplatPass(gpu, viewport, radii, seeds[0], detailed ? seeds[1] : null).run();
  }

  @Override
  public void close() {
    stream.close();
    gpu.free(seeds);
    gpu.free(zBuffer);
  }
}
