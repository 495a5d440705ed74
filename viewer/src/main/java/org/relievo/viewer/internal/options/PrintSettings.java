package org.relievo.viewer.internal.options;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.Choices.PaperSize;
import org.relievo.viewer.internal.options.Choices.Viewpoint;

/**
 * The settings for maps and prints, which fix a picture's scale and so decide its size.
 *
 * @param resolution the side of a pixel in working units, or 0 if it is not given
 * @param printScale N for a scale of 1:N on paper, or 0 if it is not given
 * @param dpi 0 if the picture has no size on paper
 * @param isMap whether the picture is a north-up map, and not a view or an elevation
 */
public record PrintSettings(
    double resolution, double printScale, PaperSize paper, double dpi, boolean isMap) {
  /** Logical pixels in an inch of paper, so that text and shading keep their size at any DPI. */
  private static final double LOGICAL_DPI = 100;

  private static final double DEFAULT_DPI = 300;
  private static final double METRES_PER_INCH = 0.0254;

  public static PrintSettings of(Settings settings) {
    double resolution = settings.get(Options.RESOLUTION).orElse(0.0);
    double printScale = settings.get(Options.PRINT_SCALE).orElse(0.0);
    PaperSize paper = settings.get(Options.PAPER);
    boolean print = printScale > 0 || paper != PaperSize.NONE;
    Viewpoint viewpoint = settings.get(Options.CAMERA);
    boolean fromAbove =
        viewpoint == Viewpoint.ISO
            || viewpoint == Viewpoint.TOP
            || settings.get(Options.EYE).isPresent();
    double dpi = settings.get(Options.DPI).orElse(print ? DEFAULT_DPI : 0);
    return new PrintSettings(resolution, printScale, paper, dpi, resolution > 0 && fromAbove);
  }

  /** Whether these settings decide the picture's size. */
  public boolean decidesSize() {
    return resolution > 0 || isPrint();
  }

  private boolean isPrint() {
    return printScale > 0 || paper != PaperSize.NONE;
  }

  /** The side of a device pixel in working units, or 0 if the picture has no fixed scale. */
  public double pixelSize(@Nullable Unit unit) {
    double metres = printScale * METRES_PER_INCH / Math.max(1, dpi);
    return resolution > 0 ? resolution : metres / (unit == null ? 1 : unit.size());
  }

  /**
   * Adds the camera, size, scale and overlays that a map or a print implies. Applying it twice
   * changes nothing more.
   */
  public static Settings withImplied(Settings requested) {
    PrintSettings print = of(requested);
    if (print.resolution > 0) {
      if (print.isPrint()) {
        throw new UsageException(
            "--resolution cannot be combined with --print-scale or --paper, as each sets the size");
      }
      Settings withoutOverlays =
          requested
              .withDefault(Options.LEGEND, "off")
              .withDefault(Options.SCALE_BAR, "off")
              .withDefault(Options.COMPASS, "off")
              .withDefault(Options.STATIONS, "off");
      return print.isMap
          ? withoutOverlays
              .only(option -> !CameraSettings.isCameraOption(option))
              .with(Options.CAMERA, "top")
          : orthographic(withoutOverlays);
    }
    if (!print.isPrint()) {
      return requested;
    }
    Settings onPaper =
        requested
            .withDefault(Options.BACKGROUND, "#ffffff")
            .with(Options.SCALE, String.valueOf(print.dpi / LOGICAL_DPI));
    if (print.paper != PaperSize.NONE) {
      String size = logicalPixels(print.paper.width()) + "x" + logicalPixels(print.paper.height());
      onPaper = onPaper.with(Options.SIZE, size);
    }
    return print.printScale == 0
        ? onPaper
        : orthographic(onPaper.withDefault(Options.SCALE_BAR, "on"));
  }

  private static long logicalPixels(double millimetres) {
    return Math.round(millimetres / 1000 / METRES_PER_INCH * LOGICAL_DPI);
  }

  private static Settings orthographic(Settings settings) {
    boolean hasDirection =
        settings.get(Options.CAMERA) != Viewpoint.ISO || settings.get(Options.EYE).isPresent();
    return (hasDirection ? settings : settings.with(Options.CAMERA, "top"))
        .with(Options.PROJECTION, "orthographic");
  }
}
