package org.relievo.shaders.internal.overlay;

import org.jspecify.annotations.Nullable;

/**
 * A finished piece of overlay, placed in the picture's device pixels.
 *
 * @param pixels premultiplied and encoded, top row first, with red in the lowest byte
 * @param anchor the place in the scene that it points at, or null if it belongs to the picture
 */
public record Sprite(
    int x, int y, int width, int height, int[] pixels, @Nullable SpriteAnchor anchor) {
  /** The sprite is dimmed if the scene at this pixel is nearer than {@code depth}. */
  public record SpriteAnchor(int x, int y, double depth) {}

  /**
   * What lies on a rectangle of the picture, placed from that one's corner; null if nothing does.
   */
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
    return new Sprite(
        fromX - left,
        fromY - top,
        across,
        down,
        part,
        anchor == null ? null : new SpriteAnchor(anchor.x - left, anchor.y - top, anchor.depth));
  }

  /** Dimmed or not whatever the picture's depth, for a tile that does not hold its anchor. */
  public Sprite withOcclusion(boolean hidden) {
    return new Sprite(
        x,
        y,
        width,
        height,
        pixels,
        new SpriteAnchor(x, y, hidden ? Float.MAX_VALUE : -Float.MAX_VALUE));
  }
}
