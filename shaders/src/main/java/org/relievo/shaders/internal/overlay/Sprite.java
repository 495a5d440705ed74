package org.relievo.shaders.internal.overlay;

import org.jspecify.annotations.Nullable;

/**
 * A finished piece of overlay, placed in the picture's device pixels.
 *
 * @param pixels premultiplied and encoded, top row first, with red in the lowest byte
 * @param anchor the place in the scene that it points at, or null if it belongs to the picture
 */
public record Sprite(int x, int y, int width, int height, int[] pixels, @Nullable Anchor anchor) {
  /** The sprite is dimmed if the scene at this pixel is nearer than {@code depth}. */
  public record Anchor(int x, int y, double depth) {}
}
