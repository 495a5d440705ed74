package org.relievo.viewer.internal.render.raster;

import java.util.Objects;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.render.FrameState;

/** Chooses the size of splats, the discs that points are drawn as. */
public final class SplatSizes {
  /** The radius, in local point spacings, that closes a randomly sampled surface. */
  private static final double ON_SURFACES = 1.35;

  /** Foliage has no surface to close, and looks better with smaller splats. */
  private static final double IN_FOLIAGE = 0.95;

  /** The smallest radius, in device pixels, that reaches the neighbours needed for a slope. */
  private static final double MIN_RADIUS = 1.3;

  /** The smallest radius, in device pixels, that always covers the point's own pixel. */
  private static final double ONE_PIXEL_RADIUS = 0.67;

  private static final double MAX_LOGICAL_RADIUS = 20;

  /**
   * The largest radius in device pixels, which bounds the cost of a splat and the margin of a tile.
   */
  private static final double MAX_RADIUS = 126;

  /** A scene with fewer points than this is drawn as large dots rather than as a surface. */
  private static final int FEW_POINTS = 200;

  private static final double FEW_POINTS_DIAMETER = 11;

  private SplatSizes() {}

  /** One factor for the whole scene, since sizes that change from tree to tree look patchy. */
  public static float radiusPerSpacing(SpacingField spacing) {
    return (float) (ON_SURFACES + spacing.foliage() * (IN_FOLIAGE - ON_SURFACES));
  }

  /** Whether a frame's points are drawn as surfaces, lines and dots, and not all as discs. */
  public static boolean followsShape(FrameState frame) {
    return frame.settings().pointShape() == Choices.PointShape.AUTO && !areFixed(frame);
  }

  /** Whether all points are discs of one size: because it is set, or because they are so few. */
  public static boolean areFixed(FrameState frame) {
    return frame.settings().pointSize() != null || frame.statistics().pointCount() < FEW_POINTS;
  }

  /** The range of radii in a frame, at {@code scale} device pixels to a logical one. */
  public static SplatRadii radii(FrameState frame, double scale) {
    Double diameter = frame.settings().pointSize();
    if (areFixed(frame)) {
      double requested = Objects.requireNonNullElse(diameter, FEW_POINTS_DIAMETER) / 2 * scale;
      double radius = Math.max(ONE_PIXEL_RADIUS, Math.min(MAX_RADIUS, requested));
      return SplatRadii.between(radius, radius);
    }
    return SplatRadii.between(MIN_RADIUS, Math.min(MAX_RADIUS, MAX_LOGICAL_RADIUS * scale));
  }
}
