package org.relievo.shaders.internal.overlay;

import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Lays sprites over the finished picture. It reads the scene's depth, and never writes it. */
public final class OverlayPass {
  private OverlayPass() {}

  /** Draws the sprites in order. */
  public static void draw(Gpu gpu, List<Sprite> sprites, Backdrop backdrop) {
    int fineness = backdrop.fineness();
    int margin = backdrop.margin();
    for (Sprite sprite : sprites) {
      Texture texture = gpu.texture(Texture.Format.RGBA8, sprite.width(), sprite.height());
      texture.upload(sprite.pixels());
      Sprite.Anchor anchor = sprite.anchor();
      if (anchor == null) {
        anchor = new Sprite.Anchor(0, 0, -Float.MAX_VALUE);
      }
      gpu.use("overlay.frag")
          .set("u_sprite", texture)
          .set("u_depth", backdrop.depth())
          .setInt("u_corner", sprite.x() + margin, sprite.y() + margin)
          .setInt("u_anchor", (anchor.x() + margin) * fineness, (anchor.y() + margin) * fineness)
          .set("u_anchorDepth", anchor.depth());
      gpu.target(Gpu.Blend.OVER, null, backdrop.picture());
      GL11C.glViewport(sprite.x() + margin, sprite.y() + margin, sprite.width(), sprite.height());
      gpu.draw(GL11C.GL_TRIANGLES, 3);
    }
  }
}
