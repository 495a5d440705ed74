package org.relievo.viewer.internal.render.overlay;

import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/** Draws a compass needle that points to grid north, at the bottom right. */
final class Compass {
  private static final double RADIUS = 38;
  private static final double NEEDLE = 19;
  private static final double NEEDLE_HALF_WIDTH = 6;

  /** Looking less steeply than this, north on the ground is too foreshortened to follow. */
  private static final double MIN_DIP_SINE = 0.25;

  private Compass() {}

  static Sprite draw(CameraAxes axes, OverlayStyle style) {
    double across = axes.right().y();
    double down = Math.abs(axes.forward().z()) < MIN_DIP_SINE ? -axes.right().x() : axes.down().y();
    double x = across / Math.hypot(across, down);
    double y = down / Math.hypot(across, down);
    SpriteCanvas canvas = new SpriteCanvas(2 * RADIUS, 2 * RADIUS, style.unit());
    canvas.disc(RADIUS, RADIUS, RADIUS, style.panelColor());
    // The needle is set back, so that it and its letter are centred together.
    double pivotX = RADIUS - 7 * x;
    double pivotY = RADIUS - 7 * y;
    for (int end = -1; end <= 1; end += 2) {
      double[] corners = {
        pivotX + end * NEEDLE * x,
        pivotY + end * NEEDLE * y,
        pivotX - NEEDLE_HALF_WIDTH * y,
        pivotY + NEEDLE_HALF_WIDTH * x,
        pivotX + NEEDLE_HALF_WIDTH * y,
        pivotY - NEEDLE_HALF_WIDTH * x
      };
      canvas.triangle(corners, end > 0 ? OverlayStyle.ACCENT : style.mutedForeground());
    }
    TextLine letter = TextLine.of("N", OverlayStyle.TEXT_SIZE);
    canvas.text(letter, RADIUS + 23 * x - letter.width() / 2, RADIUS + 23 * y, style.foreground());
    double inset = OverlayStyle.MARGIN + 2 * RADIUS;
    return canvas.placedAt(style.width() - inset, style.height() - inset, null);
  }
}
