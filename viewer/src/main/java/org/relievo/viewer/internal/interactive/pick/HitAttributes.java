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
  /** Quantities, though files hold them as integers. Other integers are taken for codes. */
  private static final Set<String> MEASURES =
      Set.of(
          Attributes.RED, Attributes.GREEN, Attributes.BLUE, "alpha", "nir", Attributes.INTENSITY);

  /** Codes, though some files hold them as floats. */
  private static final Set<String> CODES =
      Set.of(
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD);

  private HitAttributes() {}

  static Map<String, Double> of(PickHit.PointHit point, PointSource source) {
    Map<String, Double> values = new LinkedHashMap<>();
    AtomicInteger ahead = new AtomicInteger(point.place());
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

  static Map<String, Double> of(PickHit.TriangleHit spot, Mesh mesh) {
    double[] weights = spot.weights();
    int nearest = weights[1] > weights[0] ? 1 : 0;
    nearest = weights[2] > weights[nearest] ? 2 : nearest;
    int first = 3 * spot.triangle();
    Map<String, Double> values = new LinkedHashMap<>();
    for (Column column : mesh.vertices().columns()) {
      // As changes from one corner, so that a value that all three share comes back exactly.
      double base = column.get(mesh.triangles()[first + nearest]);
      double change = 0;
      for (int corner = 0; corner < 3; corner++) {
        change += weights[corner] * (column.get(mesh.triangles()[first + corner]) - base);
      }
      boolean blends = isMeasure(column.attribute()) && Double.isFinite(change);
      values.put(column.attribute().name(), blends ? base + change : base);
    }
    return values;
  }

  private static boolean isMeasure(Attribute attribute) {
    return attribute.type().isFloat()
        ? !CODES.contains(attribute.name())
        : MEASURES.contains(attribute.name());
  }
}
