package org.relievo.viewer.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Annotation;

/**
 * What is drawn over the picture. {@link Options} describes each; a null is {@code auto} or {@code
 * none}.
 */
public record OverlaySettings(
    String title,
    List<PinnedLabel> labels,
    List<Annotation> annotations,
    @Nullable Double contours,
    @Nullable Boolean legend,
    @Nullable Boolean scaleBar,
    @Nullable Boolean compass,
    @Nullable Boolean stations) {

  public static OverlaySettings of(Settings settings) {
    return new OverlaySettings(
        settings.get(Options.TITLE),
        settings.get(Options.LABEL),
        settings.get(Options.ANNOTATION),
        settings.orNull(Options.CONTOURS),
        settings.orNull(Options.LEGEND),
        settings.orNull(Options.SCALE_BAR),
        settings.orNull(Options.COMPASS),
        stations(settings));
  }

  /** In a square-on view, markers would stand in front of the surface that is being inspected. */
  private static @Nullable Boolean stations(Settings settings) {
    Boolean given = settings.orNull(Options.STATIONS);
    if (given == null && settings.get(Options.CAMERA) == Choices.Viewpoint.PLANE) {
      return false;
    }
    return given;
  }
}
