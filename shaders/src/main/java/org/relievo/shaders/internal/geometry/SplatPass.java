package org.relievo.shaders.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Gpu.BlendMode;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/** The second pass of point splatting: draws seeds as discs, and blends the front ones together. */
record SplatPass(Gpu gpu, Viewport viewport, Texture seeds, @Nullable Texture shading) {
  GBuffer run(Viewport picture) {
    int margin = (viewport.width() - picture.width()) / 2;
    Texture front = viewport.texture(gpu, TextureFormat.R32F);
    useSplatProgram("splat-front.frag");
    splat(BlendMode.MIN, GBuffer.EMPTY, front);

    Texture[] sums = new Texture[4];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = viewport.texture(gpu, i < 3 ? TextureFormat.RGBA32F : TextureFormat.R32F);
    }
    useSplatProgram("splat-blend.frag").set("u_front", front);
    splat(BlendMode.ADD, 0, sums);
    GBuffer buffer = GBuffer.allocate(gpu, picture);
    gpu.useProgram("splat-resolve.frag")
        .setInt("u_margin", margin)
        .set("u_front", front)
        .set("u_color", sums[0])
        .set("u_firstMoments", sums[1])
        .set("u_secondMoments", sums[2])
        .set("u_crossMoment", sums[3]);
    gpu.drawFullscreen(buffer.color(), buffer.depth());

    if (shading != null) {
      useSplatProgram("splat-detail.frag").set("u_front", front);
      splat(BlendMode.ADD, 0, sums[0]);
      gpu.useProgram("splat-detail-resolve.frag")
          .setInt("u_margin", margin)
          .set("u_detail", sums[0])
          .set("u_firstMoments", sums[1]);
      Texture normal = gpu.render(TextureFormat.RGBA16F, picture.width(), picture.height());
      buffer = new GBuffer(picture, buffer.color(), buffer.depth(), normal);
    }
    gpu.free(front);
    gpu.free(sums);
    return buffer;
  }

  private ShaderProgram useSplatProgram(String fragment) {
    return viewport
        .applyTo(gpu.useProgram("splat.vert", fragment))
        .set("u_seeds", seeds)
        .set("u_details", shading == null ? seeds : shading);
  }

  private void splat(BlendMode blend, float start, Texture... outputs) {
    gpu.setTarget(blend, null, outputs);
    for (int i = 0; i < outputs.length; i++) {
      gpu.clear(i, start);
    }
    gpu.draw(GL11C.GL_POINTS, viewport.width() * viewport.height());
  }
}
