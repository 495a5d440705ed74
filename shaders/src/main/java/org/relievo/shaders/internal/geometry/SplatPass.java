package org.relievo.shaders.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Gpu.BlendMode;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * The second pass of point splatting: draws seeds as discs, and blends the front ones together. Its
 * sums take 56 bytes a pixel, so a large picture is drawn in bands of rows.
 */
final class SplatPass {
  private static final int BAND_PIXELS = 1_500_000;

  /**
   * The most fragments that one draw call could make, were every pixel a seed of the largest size.
   */
  private static final double MAX_FRAGMENTS = 1 << 29;

  private final Gpu gpu;
  private final Viewport picture;
  private final Texture seeds;
  private final @Nullable Texture shading;
  private final int margin;
  private final int bandRows;
  private final boolean triangles;

  /** The size of a band with its margins. */
  private final Viewport band;

  SplatPass(Gpu gpu, Viewport picture, SplatRadii radii, Texture seeds, @Nullable Texture shading) {
    this.gpu = gpu;
    this.picture = picture;
    this.seeds = seeds;
    this.shading = shading;
    margin = radii.margin();
    int maxRows = Math.max(4 * margin, BAND_PIXELS / seeds.width() - 2 * margin);
    int bands = (picture.height() + maxRows - 1) / maxRows;
    bandRows = (picture.height() + bands - 1) / bands;
    band = picture.cropped(0, 0, picture.width(), bandRows).withMargin(margin);
    triangles = 2 * margin + 1 > gpu.driver().maxPointSize();
  }

  GBuffer run() {
    Texture front = band.texture(gpu, TextureFormat.R32F);
    Texture[] sums = new Texture[4];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = band.texture(gpu, i < 3 ? TextureFormat.RGBA32F : TextureFormat.R32F);
    }
    GBuffer buffer = GBuffer.allocate(gpu, picture);
    if (shading != null) {
      buffer =
          new GBuffer(
              picture, buffer.color(), buffer.depth(), picture.texture(gpu, TextureFormat.RGBA16F));
    }
    for (int top = 0; top < picture.height(); top += bandRows) {
      drawBand(top, front, sums, buffer);
    }
    gpu.free(front);
    gpu.free(sums);
    return buffer;
  }

  private void drawBand(int top, Texture front, Texture[] sums, GBuffer buffer) {
    int rows = Math.min(bandRows, picture.height() - top);
    useSplatProgram("splat-front.frag", top);
    splat(rows, BlendMode.MIN, GBuffer.EMPTY, front);
    useSplatProgram("splat-blend.frag", top).set("u_front", front);
    splat(rows, BlendMode.ADD, 0, sums);

    gpu.useProgram("splat-resolve.frag")
        .setInt("u_offset", margin, margin - top)
        .set("u_front", front)
        .set("u_color", sums[0])
        .set("u_firstMoments", sums[1])
        .set("u_secondMoments", sums[2])
        .set("u_crossMoment", sums[3]);
    gpu.drawRows(top, rows, buffer.color(), buffer.depth());

    Texture normal = buffer.normal();
    if (normal != null) {
      useSplatProgram("splat-detail.frag", top).set("u_front", front);
      splat(rows, BlendMode.ADD, 0, sums[0]);
      gpu.useProgram("splat-detail-resolve.frag")
          .setInt("u_offset", margin, margin - top)
          .set("u_detail", sums[0])
          .set("u_firstMoments", sums[1]);
      gpu.drawRows(top, rows, normal);
    }
  }

  private ShaderProgram useSplatProgram(String fragment, int top) {
    return band.applyTo(gpu.useProgram("splat.vert", fragment))
        .setInt("u_firstRow", top)
        .setFlag("u_triangles", triangles)
        .set("u_seeds", seeds)
        .set("u_details", shading == null ? seeds : shading);
  }

  private void splat(int rows, BlendMode blend, float start, Texture... outputs) {
    gpu.setTarget(blend, null, outputs);
    for (int i = 0; i < outputs.length; i++) {
      gpu.clear(i, start);
    }
    int count = band.width() * (rows + 2 * margin);
    int perDraw = (int) (MAX_FRAGMENTS / Math.pow(2 * margin + 1, 2));
    int vertices = triangles ? 6 : 1;
    for (int first = 0; first < count; first += perDraw) {
      gpu.draw(
          triangles ? GL11C.GL_TRIANGLES : GL11C.GL_POINTS,
          vertices * first,
          vertices * Math.min(perDraw, count - first));
      gpu.flush();
    }
  }
}
