package org.relievo.viewer.internal.render.overlay;

import static org.relievo.viewer.internal.render.overlay.OverlayStyle.MARGIN;
import static org.relievo.viewer.internal.render.overlay.OverlayStyle.TEXT_SIZE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix2d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.processing.internal.geometry.GridProjection;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;

/** Draws a scale bar at the bottom left. In perspective it is true at the target's depth. */
final class ScaleBar {
  private static final double MAX_LENGTH = 280;
  private static final double HEIGHT = 41;
  private static final double PADDING = 8;

  /** Where a map's two scales differ by more than this fraction, the bar says which it has. */
  private static final double MAX_STRETCH = 0.01;

  private ScaleBar() {}

  static Sprite draw(FrameState frame, Viewport viewport, OverlayStyle style) {
    Camera camera = frame.camera();
    WorkingFrame working = frame.scene().frame();
    Unit unit = working.unit();
    double ratio = frame.settings().print().printScale();
    // A map keeps its grid's distortion, so its bar is made true along its own direction.
    Matrix2d toGround =
        working.ground() == null ? new Matrix2d() : working.toGround(camera.origin());
    double onGround = Math.hypot(toGround.m00, toGround.m01);
    boolean oneWay = Math.abs(Math.hypot(toGround.m10, toGround.m11) / onGround - 1) > MAX_STRETCH;
    double perLength = viewport.pixelsPerUnit(camera.targetDepth()) / style.unit() / onGround;
    BigDecimal length =
        RoundNumbers.roundBelow(Math.min(MAX_LENGTH, style.width() / 5) / perLength);
    double bar = length.doubleValue() * perLength;
    TextLine label = TextLine.of(describe(length, unit), TEXT_SIZE);
    TextLine note = TextLine.of(note(camera, ratio, working, oneWay), TEXT_SIZE - 2);
    double width = Math.max(bar, label.width() + 8 + note.width()) + 2 * PADDING;
    SpriteCanvas canvas = style.panel(width, HEIGHT);
    canvas.text(label, PADDING, PADDING + 5, style.foreground());
    canvas.text(note, PADDING + label.width() + 8, PADDING + 5.7, style.mutedForeground());

    double left = canvas.alignToPixel(PADDING);
    double top = canvas.alignToPixel(HEIGHT - PADDING - 7);
    double thickness = canvas.alignToPixel(7);
    double line = canvas.alignToPixel(1.2);
    canvas.box(left, top, bar, thickness, 0, style.foreground());
    int parts = length.stripTrailingZeros().unscaledValue().intValue() == 5 ? 5 : 4;
    for (int part = 1; part < parts; part += 2) {
      double partWidth = bar / parts - (part == parts - 1 ? line : 0);
      double x = left + part * bar / parts;
      canvas.box(
          x, top + line, partWidth, thickness - 2 * line, 0, style.panelColor() | 0xff000000);
    }
    return canvas.placedAt(MARGIN, style.height() - MARGIN - HEIGHT, null);
  }

  private static String describe(BigDecimal length, @Nullable Unit unit) {
    if (unit == null) {
      return RoundNumbers.format(length) + (length.doubleValue() == 1 ? " unit" : " units");
    }
    double size = length.doubleValue();
    if (unit.size() != 1 || (size >= 1 && size < 1000)) {
      return RoundNumbers.format(length) + " " + unit.symbol();
    }
    int power = size >= 1000 ? 3 : size >= 0.01 ? -2 : -3;
    String prefix = power == 3 ? "k" : power == -2 ? "c" : "m";
    return RoundNumbers.format(length.movePointLeft(power)) + " " + prefix + "m";
  }

  private static String note(Camera camera, double ratio, WorkingFrame frame, boolean oneWay) {
    List<String> notes = new ArrayList<>();
    if (ratio > 0) {
      notes.add("1:" + BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString());
    }
    if (frame.forMeasuring().projection() instanceof GridProjection) {
      notes.add(oneWay ? "on the ground, left to right" : "on the ground");
    }
    if (camera.perspective()) {
      notes.add("at centre");
    }
    if (camera.exaggeration() != 1) {
      BigDecimal stretch = BigDecimal.valueOf(camera.exaggeration()).stripTrailingZeros();
      notes.add("heights \u00d7" + stretch.toPlainString());
    }
    return String.join(", ", notes);
  }
}
