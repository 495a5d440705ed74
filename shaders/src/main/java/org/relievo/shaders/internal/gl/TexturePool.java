package org.relievo.shaders.internal.gl;

import java.util.ArrayList;
import java.util.List;

/** Tracks the textures of the current frame, and pools freed ones for later frames. */
final class TexturePool {
  /** An idle texture is pooled this long, because frames of two sizes may alternate. */
  private static final int MAX_IDLE_FRAMES = 2;

  private record IdleTexture(Texture texture, long freedInFrame) {}

  private final List<Texture> inFrame = new ArrayList<>();
  private final List<IdleTexture> idle = new ArrayList<>();
  private boolean recycling;
  private long frame;

  void enableRecycling() {
    recycling = true;
  }

  Texture acquire(Texture.TextureFormat format, int width, int height) {
    for (int i = idle.size() - 1; i >= 0; i--) {
      Texture spare = idle.get(i).texture;
      if (spare.format() == format && spare.width() == width && spare.height() == height) {
        idle.remove(i);
        inFrame.add(spare);
        return spare;
      }
    }
    Texture texture = Texture.create(format, width, height);
    inFrame.add(texture);
    return texture;
  }

  void retain(Texture texture) {
    inFrame.removeIf(used -> used.id() == texture.id());
  }

  void free(Texture texture) {
    retain(texture);
    if (recycling) {
      idle.removeIf(entry -> entry.texture.id() == texture.id());
      idle.add(new IdleTexture(texture, frame));
    } else {
      texture.delete();
    }
  }

  void endFrame() {
    for (Texture texture : List.copyOf(inFrame)) {
      free(texture);
    }
    frame++;
    while (!idle.isEmpty() && idle.get(0).freedInFrame + MAX_IDLE_FRAMES < frame) {
      idle.remove(0).texture.delete();
    }
  }

  void deleteIdle() {
    idle.forEach(entry -> entry.texture.delete());
    idle.clear();
  }
}
