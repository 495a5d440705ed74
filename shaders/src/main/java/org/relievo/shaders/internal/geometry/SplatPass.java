package org.relievo.shaders.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;

/** The second pass of point splatting: draws seeds as discs, and blends the front ones together. */
record SplatPass(Gpu gpu, Viewport viewport, Texture seeds, @Nullable Texture details) {
  GBuffer run(Viewport picture) {
    int margin = (viewport.width() - picture.width()) / 2;
    Texture front = texture(Texture.TextureFormat.R32F);
    use("splat-front.frag");
    splat(Gpu.BlendMode.MIN, GBuffer.EMPTY, front);

    Texture[] sums = new Texture[4];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = texture(i < 3 ? Texture.TextureFormat.RGBA32F : Texture.TextureFormat.R32F);
    }
    use("splat-blend.frag").set("u_front", front);
    splat(Gpu.BlendMode.ADD, 0, sums);
    GBuffer buffer = GBuffer.allocate(gpu, picture);
    gpu.useProgram("splat-resolve.frag")
        .setInt("u_margin", margin)
        .set("u_front", front)
        .set("u_color", sums[0])
        .set("u_firstMoments", sums[1])
        .set("u_secondMoments", sums[2])
        .set("u_lastMoment", sums[3]);
    gpu.drawFullscreen(buffer.color(), buffer.depth());

    if (details != null) {
      Texture normal =
          gpu.texture(Texture.TextureFormat.RGBA16F, picture.width(), picture.height());
      use("splat-detail.frag").set("u_front", front);
      splat(Gpu.BlendMode.ADD, 0, sums[0]);
      gpu.useProgram("splat-detail-resolve.frag")
          .setInt("u_margin", margin)
          .set("u_detail", sums[0])
          .set("u_firstMoments", sums[1]);
      gpu.drawFullscreen(normal);
      buffer = new GBuffer(picture, buffer.color(), buffer.depth(), normal);
    }
    gpu.free(front);
    for (Texture sum : sums) {
      gpu.free(sum);
    }
    return buffer;
  }

  private Texture texture(Texture.TextureFormat format) {
    return gpu.texture(format, viewport.width(), viewport.height());
  }

  private ShaderProgram use(String fragment) {
    return viewport
        .applyTo(gpu.useProgram("splat.vert", fragment))
        .set("u_seeds", seeds)
        .set("u_details", details == null ? seeds : details);
  }

  private void splat(Gpu.BlendMode blend, float start, Texture... outputs) {
    gpu.setTarget(blend, null, outputs);
    for (int i = 0; i < outputs.length; i++) {
      gpu.clear(i, start);
    }
    gpu.draw(GL11C.GL_POINTS, viewport.width() * viewport.height());
  }
}
