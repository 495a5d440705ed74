package org.relievo.viewer.internal.render.raster;

import java.util.Objects;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.viewer.internal.render.FrameState;

/** How large splats are. */
public final class SplatSizes {
  /** A radius, for the local spacing, that closes a surface sampled at random. */
  private static final double ON_SURFACES = 1.35;

  /** Foliage has no surface to close, and reads better fine-grained. */
  private static final double IN_FOLIAGE = 0.95;

  /** In device pixels: the least that reaches the neighbours which a pixel's slope comes from. */
  private static final double SMALLEST = 1.3;

  /** In device pixels: the least that always covers the point's own pixel. */
  private static final double ONE_PIXEL = 0.67;

  private static final double LARGEST_LOGICAL = 20;

  /** In device pixels: drivers need not draw points wider than 255. */
  private static final double LARGEST = 126;

  /** So few points are dots to be found, rather than a surface. */
  private static final int FEW_POINTS = 200;

  private static final double FEW_POINTS_DIAMETER = 11;

  private SplatSizes() {}

  /** One figure for the whole scene, since sizes that change from tree to tree look patchy. */
  public static float radiusPerSpacing(SpacingField spacing) {
    return (float) (ON_SURFACES + spacing.foliage() * (IN_FOLIAGE - ON_SURFACES));
  }

  /**
   * The range of radii in a frame that is drawn with this many device pixels for each logical one.
   */
  public static SplatRadii radii(FrameState frame, double scale) {
    Double diameter = frame.settings().pointSize();
    if (diameter != null || frame.statistics().pointCount() < FEW_POINTS) {
      double wanted = Objects.requireNonNullElse(diameter, FEW_POINTS_DIAMETER) / 2 * scale;
      double radius = Math.max(ONE_PIXEL, Math.min(LARGEST, wanted));
      return SplatRadii.between(radius, radius);
    }
    return SplatRadii.between(SMALLEST, Math.min(LARGEST, LARGEST_LOGICAL * scale));
  }
}
