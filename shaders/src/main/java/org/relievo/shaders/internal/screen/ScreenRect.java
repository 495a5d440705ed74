package org.relievo.shaders.internal.screen;

/** A rectangle of a window's device pixels, measured from its top left. */
public record ScreenRect(int x, int y, int width, int height) {
  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }
}
