package org.relievo.viewer.internal.interactive.preview;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.PackedColors;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.viewer.internal.render.color.ColorLookup;
import org.relievo.viewer.internal.render.color.PointColorizer;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/**
 * The colours and the filter of one layer, which are applied to its packed nodes as they are drawn.
 * It compares by identity.
 */
final class DrawStyle {
  private static final int CLASSES = 256;

  /** In radius codes, of which eight double a radius. */
  private static final int MAX_GROWTH = 12;

  private final ColorLookup colors;
  private final int[] classes = new int[CLASSES / Integer.SIZE];
  private final int hiddenFlags;

  /** In the working frame. */
  private final @Nullable BoundingBox crop;

  /**
   * The spacing of the points that are shown, if nodes have the sizes of more points than those.
   */
  private final @Nullable SpacingField thinned;

  DrawStyle(
      Layer layer, PointColorizer colorizer, WorkingFrame frame, @Nullable SpacingField thinned) {
    this.thinned = thinned;
    PointFilter filter = layer.filter();
    colors = colorizer.toLookup();
    BoundingBox box = filter.crop();
    crop = box == null || !canCrop(frame) ? null : frame.toWorking(box);

    // The filter is asked about a point of each class. Without classes, it keeps them all.
    boolean classified = layer.hasAttributes(List.of(Attributes.CLASSIFICATION));
    PointBatch examples =
        new PointBatch(
            List.of(new Attribute(Attributes.CLASSIFICATION, Attribute.Type.UINT8)), CLASSES);
    Arrays.setAll(examples.column(Attributes.CLASSIFICATION).ints(), code -> code);
    IntPredicate shown =
        new PointFilter(
                filter.classes(), PointFilter.ReturnFilter.ALL, null, null, filter.keepNoise())
            .test(examples);
    for (int code = 0; code < CLASSES; code++) {
      classes[code >> 5] |= !classified || shown.test(code) ? 1 << code : 0;
    }

    hiddenFlags =
        (filter.keepNoise() ? 0 : PackedPoint.WITHHELD)
            | (filter.classes() == null ? 0 : PackedPoint.INVALID_CLASS)
            | switch (filter.returnFilter()) {
              case ALL -> 0;
              case FIRST -> PackedPoint.NOT_FIRST_RETURN;
              case LAST -> PackedPoint.NOT_LAST_RETURN;
            };
  }

  /** Whether a filter hides points from among the others, and not only by their position. */
  static boolean thins(PointFilter filter) {
    return filter.classes() != null || filter.returnFilter() != PointFilter.ReturnFilter.ALL;
  }

  /** A box is no box once it is projected. */
  private static boolean canCrop(WorkingFrame frame) {
    return frame.projection() == null;
  }

  /**
   * The part of a layer's filter that cannot be applied in drawing, and so is applied in packing.
   */
  static PointFilter packedFilter(Layer layer, WorkingFrame frame) {
    PointFilter filter = layer.filter();
    return new PointFilter(
        null,
        PointFilter.ReturnFilter.ALL,
        canCrop(frame) ? null : filter.crop(),
        filter.region(),
        true);
  }

  ColorLookup colors() {
    return colors;
  }

  /**
   * This filter with some colours, in the quantised coordinates of a node.
   *
   * @param probes a few of the node's packed points
   */
  PackedStyle forPacked(PositionQuantizer quantizer, PackedColors packedColors, int[][] probes) {
    int[] min = new int[3];
    int[] max = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      min[axis] = crop == null ? Integer.MIN_VALUE : quantizer.quantizeLimit(crop.min(axis), axis);
      max[axis] = crop == null ? Integer.MAX_VALUE : quantizer.quantizeLimit(crop.max(axis), axis);
    }
    PackedStyle style = new PackedStyle(packedColors, 0, classes, hiddenFlags, min, max);
    return thinned == null
        ? style
        : new PackedStyle(
            packedColors,
            growth(style, quantizer, probes, thinned),
            classes,
            hiddenFlags,
            min,
            max);
  }

  /**
   * Hiding classes or returns leaves the other points farther apart, as the ground is under trees.
   * A node's points then grow together, by the most that any of a few probes needs.
   */
  private static int growth(
      PackedStyle style, PositionQuantizer quantizer, int[][] probes, SpacingField spacing) {
    int[] styled = new int[probes[0].length];
    style.apply(probes, styled);
    float radiusPerSpacing = SplatSizes.radiusPerSpacing(spacing);
    int growth = 0;
    for (int i = 0; i < styled.length; i++) {
      if (styled[i] != PackedStyle.HIDDEN) {
        Vector3d at = quantizer.toWorking(probes[0][i], probes[1][i], probes[2][i]);
        int needed =
            PackedPoint.radiusCode(radiusPerSpacing * spacing.at(at.x, at.y, at.z))
                - (styled[i] >>> 24);
        growth = Math.max(growth, needed);
      }
    }
    return Math.min(MAX_GROWTH, growth);
  }
}
