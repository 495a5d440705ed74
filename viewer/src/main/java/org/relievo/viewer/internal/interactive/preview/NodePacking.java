package org.relievo.viewer.internal.interactive.preview;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.Enclosure;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.viewer.internal.render.color.ColorInput;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/**
 * What one layer's nodes are packed with. It has nothing that a {@link DrawStyle} can apply later,
 * so that nodes outlast any change of colour range, colour map, classes, returns or clip box.
 *
 * @param layer with no style, and only the {@linkplain DrawStyle#packedFilter filter for packing}
 * @param enclosure the planes that points are numbered by, or null if there is no cutaway
 * @param onHeap whether Java threads draw the points
 */
record NodePacking(
    Layer layer,
    WorkingFrame frame,
    ColorInput colors,
    SpacingField spacing,
    @Nullable Enclosure enclosure,
    boolean onHeap) {
  private static final int PROBES = 128;

  private static final List<String> FILTER_COLUMNS =
      List.of(
          Attributes.CLASSIFICATION,
          Attributes.WITHHELD,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS);

  /** Whether a node that was packed with this needs no packing again for another. */
  boolean serves(NodePacking wanted) {
    return layer.equals(wanted.layer)
        && frame.equals(wanted.frame)
        && wanted.colors.isServedBy(colors)
        && spacing.equals(wanted.spacing)
        && (wanted.enclosure == null || wanted.enclosure.equals(enclosure))
        && onHeap == wanted.onHeap;
  }

  /** Reads nodes and packs their points as {@link PackedPoint}s, on one thread. */
  final class NodePacker {
    private final LayerReader reader;
    private final float radiusPerSpacing = SplatSizes.radiusPerSpacing(spacing);
    private @Nullable PointBatch gathered;

    NodePacker() {
      List<String> columns =
          Stream.concat(FILTER_COLUMNS.stream(), colors.columns().stream()).distinct().toList();
      reader = new LayerReader(new Scene(List.of(layer), null, frame, null), columns);
    }

    PackedNode pack(OctreeNode node, boolean withDots) {
      if (gathered != null) {
        gathered.setSize(0);
      }
      reader.readNode(0, node, this::gather);
      PointBatch points = gathered;
      if (points == null || points.size() == 0) {
        return PackedNode.empty(NodePacking.this);
      }

      BoundsBuilder bounds = new BoundsBuilder();
      bounds.add(points);
      PositionQuantizer quantizer = PositionQuantizer.covering(bounds.build());
      int[][] packed = new int[PackedPoint.COLUMNS][points.size()];
      quantizer.quantizeAll(points.x(), 0, packed[0]);
      quantizer.quantizeAll(points.y(), 1, packed[1]);
      quantizer.quantizeAll(points.z(), 2, packed[2]);
      double base = colors.pack(points, packed[PackedPoint.VALUE]);

      int[] traits = packed[PackedPoint.TRAITS];
      packSizesAndPlanes(points, traits);
      packClasses(points, traits);
      packReturns(points, traits);
      int[][] probes = probes(packed);
      if (withDots) {
        PreviewDots.shrink(traits, points, spacing.typical());
      }
      return new PackedNode(NodePacking.this, quantizer, base, packed, probes, withDots);
    }

    /** Some evenly spaced points, which stay on the heap. */
    private static int[][] probes(int[][] packed) {
      int size = packed[0].length;
      int[][] probes = new int[PackedPoint.COLUMNS][Math.min(PROBES, size)];
      for (int column = 0; column < probes.length; column++) {
        for (int i = 0; i < probes[0].length; i++) {
          probes[column][i] = packed[column][(int) ((long) i * size / probes[0].length)];
        }
      }
      return probes;
    }

    private void gather(PointBatch batch) {
      if (gathered == null) {
        gathered = new PointBatch(batch.attributes(), 0);
      }
      gathered.append(batch, 0, batch.size());
    }

    private void packSizesAndPlanes(PointBatch points, int[] traits) {
      double[] x = points.x();
      double[] y = points.y();
      double[] z = points.z();
      for (int i = 0; i < traits.length; i++) {
        traits[i] = PackedPoint.radiusCode(radiusPerSpacing * spacing.at(x[i], y[i], z[i]));
      }
      for (int i = 0; enclosure != null && i < traits.length; i++) {
        traits[i] |= PackedPoint.planeBits(enclosure.planeAt(x[i], y[i], z[i]));
      }
    }

    private static void packClasses(PointBatch points, int[] traits) {
      Column codes = points.find(Attributes.CLASSIFICATION);
      for (int i = 0; codes != null && i < traits.length; i++) {
        traits[i] |= PackedPoint.classBits((int) codes.get(i));
      }
      Column withheld = points.find(Attributes.WITHHELD);
      for (int i = 0; withheld != null && i < traits.length; i++) {
        traits[i] |= withheld.get(i) == 0 ? 0 : PackedPoint.WITHHELD;
      }
    }

    /** The tests are those of {@code PointFilter}. */
    private static void packReturns(PointBatch points, int[] traits) {
      Column numbers = points.find(Attributes.RETURN_NUMBER);
      Column counts = points.find(Attributes.NUMBER_OF_RETURNS);
      for (int i = 0; numbers != null && i < traits.length; i++) {
        double number = numbers.get(i);
        traits[i] |=
            (number <= 1 ? 0 : PackedPoint.NOT_FIRST_RETURN)
                | (number >= (counts == null ? 0 : counts.get(i))
                    ? 0
                    : PackedPoint.NOT_LAST_RETURN);
      }
    }
  }
}
