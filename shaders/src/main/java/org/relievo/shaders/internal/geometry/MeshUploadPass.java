package org.relievo.shaders.internal.geometry;

import java.util.stream.Stream;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Gpu.BlendMode;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/** Puts triangles that Java threads have drawn into a G-buffer that may already hold points. */
public final class MeshUploadPass {
  private MeshUploadPass() {}

  /**
   * Returns the G-buffer with the triangles in it.
   *
   * @param colors with red in the lowest byte, and 0 where no triangle is in front
   * @param depths those of points and triangles together
   * @param normals octahedrally encoded, in 2 x 15 bits; empty if they are not needed
   * @param contrasts of 3D unsharp masking; empty if that is off
   */
  public static GBuffer draw(
      Gpu gpu, GBuffer points, int[] colors, float[] depths, int[] normals, float[] contrasts) {
    Viewport viewport = points.viewport();
    points.depth().upload(depths);
    Texture color = viewport.texture(gpu, TextureFormat.RGBA8);
    color.upload(colors);
    Texture codes = normals.length == 0 ? color : viewport.texture(gpu, TextureFormat.RGBA8);
    Texture contrast = contrasts.length == 0 ? color : viewport.texture(gpu, TextureFormat.R32F);
    if (contrasts.length > 0) {
      contrast.upload(contrasts);
    }
    Texture normal = points.normal();
    if (normals.length > 0) {
      codes.upload(normals);
      if (normal == null) {
        normal = viewport.texture(gpu, TextureFormat.RGBA16F);
        gpu.setTarget(BlendMode.REPLACE, null, normal);
        gpu.clear(0, 0);
      }
    }
    gpu.useProgram("mesh-upload.frag")
        .set("u_color", color)
        .set("u_normal", codes)
        .set("u_contrast", contrast)
        .setFlag("u_hasNormals", normals.length > 0)
        .setFlag("u_hasContrast", contrasts.length > 0);
    if (normal == null) {
      gpu.drawFullscreen(points.color());
    } else {
      gpu.drawFullscreen(points.color(), normal);
    }
    Stream.of(color, codes, contrast).distinct().forEach(gpu::free);
    return new GBuffer(viewport, points.color(), points.depth(), normal);
  }
}
