package org.relievo.shaders.internal.overlay;

import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.Sprite.SpriteAnchor;

/** Draws sprites over the finished picture. It reads the scene's depth, and never writes it. */
public final class SpritePass {
  private SpritePass() {}

  /** Draws the sprites in order. */
  public static void draw(Gpu gpu, List<Sprite> sprites, OverlayTarget target) {
    int depthScale = target.depthScale();
    int margin = target.margin();
    for (Sprite sprite : sprites) {
      Texture texture = gpu.texture(Texture.TextureFormat.RGBA8, sprite.width(), sprite.height());
      texture.upload(sprite.pixels());
      SpriteAnchor anchor = sprite.anchor();
      if (anchor == null) {
        anchor = new SpriteAnchor(0, 0, -Float.MAX_VALUE);
      }
      gpu.useProgram("sprite.frag")
          .set("u_sprite", texture)
          .set("u_depth", target.depth())
          .setInt("u_corner", sprite.x() + margin, sprite.y() + margin)
          .setInt(
              "u_anchor", (anchor.x() + margin) * depthScale, (anchor.y() + margin) * depthScale)
          .set("u_anchorDepth", anchor.depth());
      gpu.setTarget(Gpu.BlendMode.OVER, null, target.picture());
      GL11C.glViewport(sprite.x() + margin, sprite.y() + margin, sprite.width(), sprite.height());
      gpu.draw(GL11C.GL_TRIANGLES, 3);
    }
  }
}
