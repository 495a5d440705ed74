package org.relievo.shaders.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/** Grows seeds into discs, and blends those near the front into one surface. */
record SplatPass(Gpu gpu, Lens lens, Texture seeds, @Nullable Texture details) {
  GBuffer run(Lens picture) {
    int margin = (lens.width() - picture.width()) / 2;
    Texture front = texture(Texture.Format.R32F);
    use("splat-front.frag");
    splat(Gpu.Blend.LEAST, GBuffer.EMPTY, front);

    Texture[] sums = new Texture[4];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = texture(i < 3 ? Texture.Format.RGBA32F : Texture.Format.R32F);
    }
    use("splat-blend.frag").set("u_front", front);
    splat(Gpu.Blend.ADD, 0, sums);
    GBuffer buffer = GBuffer.allocate(gpu, picture);
    gpu.use("splat-resolve.frag")
        .setInt("u_margin", margin)
        .set("u_front", front)
        .set("u_color", sums[0])
        .set("u_firstMoments", sums[1])
        .set("u_secondMoments", sums[2])
        .set("u_lastMoment", sums[3]);
    gpu.fill(buffer.color(), buffer.depth());

    if (details != null) {
      Texture normal = gpu.texture(Texture.Format.RGBA16F, picture.width(), picture.height());
      use("splat-detail.frag").set("u_front", front);
      splat(Gpu.Blend.ADD, 0, sums[0]);
      gpu.use("splat-detail-resolve.frag")
          .setInt("u_margin", margin)
          .set("u_detail", sums[0])
          .set("u_firstMoments", sums[1]);
      gpu.fill(normal);
      buffer = new GBuffer(picture, buffer.color(), buffer.depth(), normal);
    }
    gpu.free(front);
    for (Texture sum : sums) {
      gpu.free(sum);
    }
    return buffer;
  }

  private Texture texture(Texture.Format format) {
    return gpu.texture(format, lens.width(), lens.height());
  }

  private Program use(String fragment) {
    return lens.applyTo(gpu.use("splat.vert", fragment))
        .set("u_seeds", seeds)
        .set("u_details", details == null ? seeds : details);
  }

  private void splat(Gpu.Blend blend, float start, Texture... outputs) {
    gpu.target(blend, null, outputs);
    for (int i = 0; i < outputs.length; i++) {
      gpu.clear(i, start);
    }
    gpu.draw(GL11C.GL_POINTS, lens.width() * lens.height());
  }
}
