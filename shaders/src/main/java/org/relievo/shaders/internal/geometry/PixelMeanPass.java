package org.relievo.shaders.internal.geometry;

import java.nio.ByteBuffer;
import java.util.Arrays;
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
 * Finds the mean of the points on each pixel's front surface (Schütz et al. 2021). The points are
 * drawn twice: to find the nearest depth, and to sum those just behind it. The terms are exact * in
 * floats, so the order of the points does not matter.
 */
public final class PixelMeanPass implements AutoCloseable {
  /** The means are read back in strips, which saves 16 bytes a pixel on the GPU. */
  private static final int STRIP_ROWS = 256;

  private final Gpu gpu;
  private final Viewport viewport;
  private final Texture front;
  private final Texture[] sums;

  /**
   * The means, as four floats for each pixel.
   *
   * @param samples depth, column and row within the pixel, and sRGB as 0xRRGGBB, which is negative
   *     if the pixel is empty
   * @param details the normal and the lightness contrast of the nearest point; empty if the points
   *     have none
   */
  public record PixelMeans(float[] samples, float[] details) {}

  /**
   * Starts a pass, which may last several frames. Detailed points also carry a normal and a
   * contrast.
   */
  public PixelMeanPass(Gpu gpu, Viewport viewport, boolean detailed) {
    this.gpu = gpu;
    this.viewport = viewport;
    front = gpu.retain(viewport.texture(gpu, TextureFormat.R32F));
    gpu.setTarget(BlendMode.REPLACE, null, front);
    gpu.clear(0, GBuffer.EMPTY);
    sums = new Texture[detailed ? 3 : 2];
    Arrays.setAll(sums, i -> gpu.retain(viewport.texture(gpu, TextureFormat.RGBA32F)));
    gpu.setTarget(BlendMode.REPLACE, null, sums);
    for (int i = 0; i < sums.length; i++) {
      gpu.clear(i, 0);
    }
  }

  /**
   * The thickness of a slab of depth in perspective, in the bits of a float. Those are nearly its
   * logarithm, so a slab is three to five pixels thick at any depth. Otherwise it is four.
   */
  public static int slabBits(Viewport viewport) {
    return (int) Math.max(1, Math.min(1 << 23, 0x1p23 * 16 / 3 / viewport.focal()));
  }

  /**
   * Uploads what remains of a direct buffer, in the vertex format of {@link SeedPass#pointBytes}.
   */
  public VertexBuffer upload(ByteBuffer points) {
    GpuUsage.countPointUpload(points.remaining());
    return sums.length > 2
        ? VertexBuffer.ofFloats(points, 3, 1, 1, 4)
        : VertexBuffer.ofFloats(points, 3, 1, 1);
  }

  /** The first drawing of some points. */
  public void drawDepths(VertexBuffer points) {
    prepareDepths("mean.vert");
    points.draw(GL11C.GL_POINTS);
  }

  public void drawDepths(List<PackedDraw> draws) {
    PackedDraw.drawAll(gpu, prepareDepths("mean-packed.vert"), draws);
  }

  /** The second drawing, once all points have had their first. */
  public void drawSums(VertexBuffer points) {
    prepareSums("mean.vert");
    points.draw(GL11C.GL_POINTS);
    gpu.flush();
  }

  public void drawSums(List<PackedDraw> draws) {
    PackedDraw.drawAll(gpu, prepareSums("mean-packed.vert"), draws);
  }

  private ShaderProgram prepareDepths(String vertex) {
    gpu.setTarget(BlendMode.MIN, null, front);
    return viewport.applyTo(gpu.useProgram(vertex, "mean-front.frag"));
  }

  private ShaderProgram prepareSums(String vertex) {
    gpu.setTarget(BlendMode.ADD, null, sums);
    return viewport
        .applyTo(gpu.useProgram(vertex, "mean-sum.frag"))
        .set("u_front", front)
        .setInt("u_slabBits", slabBits(viewport));
  }

  /** Reads the means back. */
  public PixelMeans resolve() {
    float[] samples = resolve(false);
    return new PixelMeans(samples, sums.length > 2 ? resolve(true) : new float[0]);
  }

  private float[] resolve(boolean details) {
    ShaderProgram program =
        viewport
            .applyTo(gpu.useProgram("mean-resolve.frag"))
            .set("u_front", front)
            .set("u_position", sums[0])
            .set("u_color", sums[1])
            .set("u_detail", sums[sums.length - 1])
            .setFlag("u_details", details);
    float[] values = new float[4 * viewport.width() * viewport.height()];
    Texture strip =
        gpu.texture(
            TextureFormat.RGBA32F, viewport.width(), Math.min(STRIP_ROWS, viewport.height()));
    for (int row = 0; row < viewport.height(); row += STRIP_ROWS) {
      program.setInt("u_firstRow", row);
      gpu.drawFullscreen(strip);
      float[] rows = strip.download();
      int at = 4 * viewport.width() * row;
      System.arraycopy(rows, 0, values, at, Math.min(rows.length, values.length - at));
    }
    gpu.free(strip);
    return values;
  }

  @Override
  public void close() {
    gpu.free(front);
    gpu.free(sums);
  }
}
