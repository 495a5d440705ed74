package org.relievo.viewer.internal.render;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Choices.Viewpoint;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** What the settings for maps and print make of the others. */
public final class Paper {
  /** Logical pixels in an inch of paper, so that text and shading keep their size at any dpi. */
  private static final double LOGICAL_DPI = 100;

  private static final double USUAL_DPI = 300;
  private static final double INCH = 0.0254;

  private Paper() {}

  /** Whether any of those settings decides the picture's size. */
  public static boolean governs(Settings settings) {
    return settings.get(Table.RESOLUTION).isPresent() || isPrint(settings);
  }

  private static boolean isPrint(Settings settings) {
    return settings.get(Table.PRINT_SCALE).isPresent()
        || settings.get(Table.PAPER) != Choices.PaperSize.NONE;
  }

  /** Whether the picture is a north-up map, rather than a view or an elevation. */
  public static boolean isMap(Settings settings) {
    Viewpoint from = settings.get(Table.CAMERA);
    return settings.get(Table.RESOLUTION).isPresent()
        && (from == Viewpoint.ISO || from == Viewpoint.TOP || settings.get(Table.EYE).isPresent());
  }

  /** 0 if there is none. */
  static double dpi(Settings settings) {
    return settings.get(Table.DPI).orElse(isPrint(settings) ? USUAL_DPI : 0);
  }

  /** The side of a device pixel in working units, or 0 if the picture has no set scale. */
  static double pixel(Settings settings, @Nullable Unit unit) {
    double metres = settings.get(Table.PRINT_SCALE).orElse(0.0) * INCH / Math.max(1, dpi(settings));
    return settings.get(Table.RESOLUTION).orElse(metres / (unit == null ? 1 : unit.size()));
  }

  /** The settings that a picture is then drawn with. Applying it again changes nothing. */
  public static Settings applied(Settings asked) {
    if (asked.get(Table.RESOLUTION).isPresent()) {
      if (isPrint(asked)) {
        throw new UsageException(
            "--resolution sets the size, and so do --print-scale and --paper; give one kind");
      }
      Settings bare = asked;
      for (Setting<?> overlay : List.of(Table.LEGEND, Table.SCALE_BAR, Table.COMPASS)) {
        bare = unlessSet(bare, overlay, "off");
      }
      return isMap(asked)
          ? bare.only(setting -> !Navigator.isCamera(setting)).with(Table.CAMERA, "top")
          : parallel(bare);
    }
    if (!isPrint(asked)) {
      return asked;
    }
    Settings print =
        unlessSet(asked, Table.BACKGROUND, "#ffffff")
            .with(Table.SCALE, String.valueOf(dpi(asked) / LOGICAL_DPI));
    Choices.PaperSize sheet = asked.get(Table.PAPER);
    if (sheet != Choices.PaperSize.NONE) {
      print = print.with(Table.SIZE, logical(sheet.width()) + "x" + logical(sheet.height()));
    }
    return asked.get(Table.PRINT_SCALE).isEmpty()
        ? print
        : parallel(unlessSet(print, Table.SCALE_BAR, "on"));
  }

  private static long logical(double millimetres) {
    return Math.round(millimetres / 1000 / INCH * LOGICAL_DPI);
  }

  private static Settings parallel(Settings settings) {
    boolean unaimed =
        settings.get(Table.CAMERA) == Viewpoint.ISO && settings.get(Table.EYE).isEmpty();
    return (unaimed ? settings.with(Table.CAMERA, "top") : settings)
        .with(Table.PROJECTION, "orthographic");
  }

  public static Settings unlessSet(Settings settings, Setting<?> setting, String text) {
    return settings.text(setting).equals(setting.fallback())
        ? settings.with(setting, text)
        : settings;
  }
}
