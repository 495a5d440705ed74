package org.relievo.shaders.internal.gl;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.opengl.GL11C;

/** The textures of a context: those of this frame, and spare ones that the next may take. */
final class TexturePool {
  /** A spare texture lasts so many frames, as two pictures may take turns. */
  private static final int PATIENCE = 2;

  private record Spare(Texture texture, long since) {}

  private final List<Texture> inFrame = new ArrayList<>();
  private final List<Spare> spares = new ArrayList<>();
  private boolean recycling;
  private long frame;

  void recycle() {
    recycling = true;
  }

  Texture take(Texture.Format format, int width, int height) {
    for (int i = spares.size() - 1; i >= 0; i--) {
      Texture spare = spares.get(i).texture;
      if (spare.format() == format && spare.width() == width && spare.height() == height) {
        spares.remove(i);
        inFrame.add(spare);
        return spare;
      }
    }
    Texture texture = Texture.create(format, width, height);
    inFrame.add(texture);
    return texture;
  }

  void keep(Texture texture) {
    inFrame.removeIf(held -> held.id() == texture.id());
  }

  void free(Texture texture) {
    keep(texture);
    if (recycling) {
      spares.removeIf(spare -> spare.texture.id() == texture.id());
      spares.add(new Spare(texture, frame));
    } else {
      GL11C.glDeleteTextures(texture.id());
    }
  }

  void endFrame() {
    for (Texture texture : List.copyOf(inFrame)) {
      free(texture);
    }
    frame++;
    while (!spares.isEmpty() && spares.get(0).since + PATIENCE < frame) {
      GL11C.glDeleteTextures(spares.remove(0).texture.id());
    }
  }
}
