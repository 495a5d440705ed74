package org.relievo.viewer.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.render.camera.CameraNavigator;

/** What the settings for maps and print make of the others. */
public final class PrintSettings {
  /** Logical pixels in an inch of paper, so that text and shading keep their size at any dpi. */
  private static final double LOGICAL_DPI = 100;

  private static final double USUAL_DPI = 300;
  private static final double INCH = 0.0254;

  private PrintSettings() {}

  /** Whether any of those settings decides the picture's size. */
  public static boolean governs(Settings settings) {
    return settings.get(Options.RESOLUTION).isPresent() || isPrint(settings);
  }

  private static boolean isPrint(Settings settings) {
    return settings.get(Options.PRINT_SCALE).isPresent()
        || settings.get(Options.PAPER) != Choices.PaperSize.NONE;
  }

  /** Whether the picture is a north-up map, rather than a view or an elevation. */
  public static boolean isMap(Settings settings) {
    Viewpoint from = settings.get(Options.CAMERA);
    return settings.get(Options.RESOLUTION).isPresent()
        && (from == Viewpoint.ISO
            || from == Viewpoint.TOP
            || settings.get(Options.EYE).isPresent());
  }

  /** 0 if there is none. */
  public static double dpi(Settings settings) {
    return settings.get(Options.DPI).orElse(isPrint(settings) ? USUAL_DPI : 0);
  }

  /** The side of a device pixel in working units, or 0 if the picture has no set scale. */
  public static double pixel(Settings settings, @Nullable Unit unit) {
    double metres =
        settings.get(Options.PRINT_SCALE).orElse(0.0) * INCH / Math.max(1, dpi(settings));
    return settings.get(Options.RESOLUTION).orElse(metres / (unit == null ? 1 : unit.size()));
  }

  /** The settings that a picture is then drawn with. Applying it again changes nothing. */
  public static Settings applied(Settings asked) {
    if (asked.get(Options.RESOLUTION).isPresent()) {
      if (isPrint(asked)) {
        throw new UsageException(
            "--resolution sets the size, and so do --print-scale and --paper; give one kind");
      }
      Settings bare = asked;
      for (Option<?> overlay : List.of(Options.LEGEND, Options.SCALE_BAR, Options.COMPASS)) {
        bare = unlessSet(bare, overlay, "off");
      }
      return isMap(asked)
          ? bare.only(option -> !CameraNavigator.isCamera(option)).with(Options.CAMERA, "top")
          : parallel(bare);
    }
    if (!isPrint(asked)) {
      return asked;
    }
    Settings print =
        unlessSet(asked, Options.BACKGROUND, "#ffffff")
            .with(Options.SCALE, String.valueOf(dpi(asked) / LOGICAL_DPI));
    Choices.PaperSize sheet = asked.get(Options.PAPER);
    if (sheet != Choices.PaperSize.NONE) {
      print = print.with(Options.SIZE, logical(sheet.width()) + "x" + logical(sheet.height()));
    }
    return asked.get(Options.PRINT_SCALE).isEmpty()
        ? print
        : parallel(unlessSet(print, Options.SCALE_BAR, "on"));
  }

  private static long logical(double millimetres) {
    return Math.round(millimetres / 1000 / INCH * LOGICAL_DPI);
  }

  private static Settings parallel(Settings settings) {
    boolean unaimed =
        settings.get(Options.CAMERA) == Viewpoint.ISO && settings.get(Options.EYE).isEmpty();
    return (unaimed ? settings.with(Options.CAMERA, "top") : settings)
        .with(Options.PROJECTION, "orthographic");
  }

  public static Settings unlessSet(Settings settings, Option<?> option, String text) {
    return settings.text(option).equals(option.fallback()) ? settings.with(option, text) : settings;
  }
}
