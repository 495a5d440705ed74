package org.relievo.viewer.internal.render.overlay;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/**
 * Draws a compass needle at the bottom right. It points to grid north on an ordinary grid, and
 * otherwise to true north at the camera's target.
 */
final class Compass {

  /** Looking less steeply than this, north on the ground is too foreshortened to follow. */
  private static final double MIN_DIP_SINE = 0.25;

  private Compass() {}

  static Sprite draw(FrameState frame, OverlayStyle style) {
    Camera camera = frame.camera();
    CameraAxes axes = camera.axes();
    Vector3d target = camera.toWorking(new Vector3d(0, 0, camera.targetDepth()));
    Vector2d north = frame.scene().frame().toGround(target).invert().transform(new Vector2d(0, 1));
    double across = axes.right().dot(north.x, north.y, 0);
    double down =
        Math.abs(axes.forward().z()) < MIN_DIP_SINE
            ? -axes.right().dot(north.y, -north.x, 0)
            : axes.down().dot(north.x, north.y, 0);
    double x = across / Math.hypot(across, down);
    double y = down / Math.hypot(across, down);
    double radius = style.bySize(26, 38);
    double needle = radius / 2;
    double halfWidth = radius / 6.3;
    SpriteCanvas canvas = new SpriteCanvas(2 * radius, 2 * radius, style.unit());
    canvas.disc(radius, radius, radius, style.panelColor());
    // The needle is set back, so that it and its letter are centred together.
    double pivotX = radius - 7 * x;
    double pivotY = radius - 7 * y;
    for (int end = -1; end <= 1; end += 2) {
      double[] corners = {
        pivotX + end * needle * x,
        pivotY + end * needle * y,
        pivotX - halfWidth * y,
        pivotY + halfWidth * x,
        pivotX + halfWidth * y,
        pivotY - halfWidth * x
      };
      canvas.triangle(corners, end > 0 ? OverlayStyle.ACCENT : style.mutedForeground());
    }
    TextLine letter = TextLine.of("N", OverlayStyle.TEXT_SIZE);
    canvas.text(
        letter,
        radius + (needle + 4) * x - letter.width() / 2,
        radius + (needle + 4) * y,
        style.foreground());
    double inset = OverlayStyle.MARGIN + 2 * radius;
    return canvas.placedAt(style.width() - inset, style.height() - inset, null);
  }
}
