package org.relievo.shaders.internal.overlay;

import org.jspecify.annotations.Nullable;

/**
 * A small image drawn over the picture, such as a label, positioned in device pixels.
 *
 * @param pixels premultiplied and encoded, top row first, with red in the lowest byte
 * @param anchor the point in the scene that it marks, or null if it is fixed to the picture
 */
public record Sprite(
    int x, int y, int width, int height, int[] pixels, @Nullable SpriteAnchor anchor) {
  /** The sprite is dimmed if the scene at this pixel is nearer than {@code depth}. */
  public record SpriteAnchor(int x, int y, double depth) {}

  /** Crops to a rectangle and makes the position relative to it; null if nothing is left. */
  public @Nullable Sprite croppedTo(int left, int top, int columns, int rows) {
    int fromX = Math.max(x, left);
    int fromY = Math.max(y, top);
    int across = Math.min(x + width, left + columns) - fromX;
    int down = Math.min(y + height, top + rows) - fromY;
    if (across <= 0 || down <= 0) {
      return null;
    }
    int[] part = new int[across * down];
    for (int row = 0; row < down; row++) {
      System.arraycopy(pixels, (fromY - y + row) * width + fromX - x, part, row * across, across);
    }
    SpriteAnchor moved =
        anchor == null ? null : new SpriteAnchor(anchor.x - left, anchor.y - top, anchor.depth);
    return new Sprite(fromX - left, fromY - top, across, down, part, moved);
  }

  /** Fixes whether the sprite is dimmed, for a tile that does not contain its anchor. */
  public Sprite withOcclusion(boolean hidden) {
    double depth = hidden ? Float.MAX_VALUE : -Float.MAX_VALUE;
    return new Sprite(x, y, width, height, pixels, new SpriteAnchor(x, y, depth));
  }
}
