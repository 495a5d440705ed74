package org.relievo.viewer.internal.interactive.pick;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.export.AttributeUnion;

/** Reads the attributes of what was picked, in the source's order. */
final class HitAttributes {
  /** Continuous values that files store as integers. Other integers are treated as codes. */
  private static final Set<String> CONTINUOUS =
      Set.of(
          Attributes.RED, Attributes.GREEN, Attributes.BLUE, "alpha", "nir", Attributes.INTENSITY);

  /** Codes that some files store as floats. */
  private static final Set<String> CODES =
      Set.of(
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD);

  private HitAttributes() {}

  static Map<String, Double> of(PickHit.PointHit point, PointSource source) {
    Map<String, Double> values = new LinkedHashMap<>();
    AtomicInteger ahead = new AtomicInteger(point.indexInPart());
    Consumer<PointBatch> collector =
        batch -> {
          int index = ahead.getAndAdd(-batch.size());
          if (index >= 0 && index < batch.size()) {
            batch.columns().forEach(each -> values.put(each.attribute().name(), each.get(index)));
          }
        };
    source.reader(AttributeUnion.names(source.attributes())).read(point.part(), collector);
    if (ahead.get() >= 0) {
      throw new RelievoException(
          source.name() + ": has changed since it was opened; open it again");
    }
    return values;
  }

  static Map<String, Double> of(PickHit.TriangleHit hit, Mesh mesh) {
    double[] weights = hit.weights();
    int nearest = weights[1] > weights[0] ? 1 : 0;
    nearest = weights[2] > weights[nearest] ? 2 : nearest;
    int first = 3 * hit.triangle();
    Map<String, Double> values = new LinkedHashMap<>();
    for (Column column : mesh.vertices().columns()) {
      // Interpolates offsets from one corner, so that a value common to all three stays exact.
      double base = column.get(mesh.triangles()[first + nearest]);
      double change = 0;
      for (int corner = 0; corner < 3; corner++) {
        change += weights[corner] * (column.get(mesh.triangles()[first + corner]) - base);
      }
      boolean interpolated = isContinuous(column.attribute()) && Double.isFinite(change);
      values.put(column.attribute().name(), interpolated ? base + change : base);
    }
    return values;
  }

  private static boolean isContinuous(Attribute attribute) {
    return attribute.type().isFloat()
        ? !CODES.contains(attribute.name())
        : CONTINUOUS.contains(attribute.name());
  }
}
