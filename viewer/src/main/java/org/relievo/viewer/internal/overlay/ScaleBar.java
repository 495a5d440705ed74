package org.relievo.viewer.internal.overlay;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.camera.Camera;

/** A bar of a round length at the bottom left. In perspective it is true at the target's depth. */
final class ScaleBar {
  private static final double LONGEST = 280;
  private static final double HEIGHT = 54;

  private ScaleBar() {}

  /** The ratio is that of a print, or 0. */
  static Sprite draw(Camera camera, Lens lens, @Nullable Unit unit, double ratio, Sheet sheet) {
    double perLength = lens.pixelsPerUnit(camera.targetDepth()) / sheet.unit();
    BigDecimal length = Numbers.roundBelow(Math.min(LONGEST, sheet.width() / 3) / perLength);
    double bar = length.doubleValue() * perLength;
    Text label = Text.of(describe(length, unit), Sheet.TEXT_SIZE);
    Text note = Text.of(note(camera, ratio), Sheet.TEXT_SIZE - 2);
    double width = Math.max(bar, label.width() + 8 + note.width()) + 2 * Sheet.PADDING;
    Canvas canvas = sheet.panel(width, HEIGHT);
    canvas.text(label, Sheet.PADDING, Sheet.PADDING + 5, sheet.ink());
    canvas.text(note, Sheet.PADDING + label.width() + 8, Sheet.PADDING + 5.7, sheet.faintInk());

    double left = canvas.crisp(Sheet.PADDING);
    double top = canvas.crisp(HEIGHT - Sheet.PADDING - 7);
    double thickness = canvas.crisp(7);
    double line = canvas.crisp(1.2);
    canvas.box(left, top, bar, thickness, 0, sheet.ink());
    int parts = length.stripTrailingZeros().unscaledValue().intValue() == 5 ? 5 : 4;
    for (int part = 1; part < parts; part += 2) {
      double partWidth = bar / parts - (part == parts - 1 ? line : 0);
      canvas.box(
          left + part * bar / parts,
          top + line,
          partWidth,
          thickness - 2 * line,
          0,
          sheet.paper() | 0xff000000);
    }
    return canvas.placedAt(Sheet.MARGIN, sheet.height() - Sheet.MARGIN - HEIGHT, null);
  }

  private static String describe(BigDecimal length, @Nullable Unit unit) {
    if (unit == null) {
      return Numbers.format(length) + (length.doubleValue() == 1 ? " unit" : " units");
    }
    double size = length.doubleValue();
    if (unit.size() != 1 || (size >= 1 && size < 1000)) {
      return Numbers.format(length) + " " + unit.symbol();
    }
    int power = size >= 1000 ? 3 : size >= 0.01 ? -2 : -3;
    String prefix = power == 3 ? "k" : power == -2 ? "c" : "m";
    return Numbers.format(length.movePointLeft(power)) + " " + prefix + "m";
  }

  private static String note(Camera camera, double ratio) {
    List<String> notes = new ArrayList<>();
    if (ratio > 0) {
      notes.add("1:" + BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString());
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
