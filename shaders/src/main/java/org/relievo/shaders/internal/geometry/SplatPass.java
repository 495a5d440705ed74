package org.relievo.shaders.internal.geometry;

import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Grows seeds into discs, and blends those near the front into one surface. */
final class SplatPass {
  private SplatPass() {}

  static void run(Gpu gpu, Texture seeds, Lens lens, GBuffer into) {
    int pixels = lens.width() * lens.height();
    Texture front = gpu.texture(Texture.Format.R32F, lens.width(), lens.height());
    lens.applyTo(gpu.use("splat.vert", "splat-front.frag")).set("u_seeds", seeds);
    gpu.target(Gpu.Blend.LEAST, null, front);
    gpu.clear(0, GBuffer.EMPTY);
    gpu.draw(GL11C.GL_POINTS, pixels);

    Texture[] sums = new Texture[4];
    for (int i = 0; i < sums.length; i++) {
      Texture.Format format = i < 3 ? Texture.Format.RGBA32F : Texture.Format.R32F;
      sums[i] = gpu.texture(format, lens.width(), lens.height());
    }
    lens.applyTo(gpu.use("splat.vert", "splat-blend.frag"))
        .set("u_seeds", seeds)
        .set("u_front", front);
    gpu.target(Gpu.Blend.ADD, null, sums);
    for (int i = 0; i < sums.length; i++) {
      gpu.clear(i, 0);
    }
    gpu.draw(GL11C.GL_POINTS, pixels);

    gpu.use("splat-resolve.frag")
        .setInt("u_margin", (lens.width() - into.lens().width()) / 2)
        .set("u_front", front)
        .set("u_color", sums[0])
        .set("u_firstMoments", sums[1])
        .set("u_secondMoments", sums[2])
        .set("u_lastMoment", sums[3]);
    gpu.fill(into.color(), into.depth());
    gpu.free(front);
    for (Texture sum : sums) {
      gpu.free(sum);
    }
  }
}
