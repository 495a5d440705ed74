package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.vector.Polygon2D;
import org.relievo.processing.internal.geometry.PolygonIndex;

/**
 * A union of 2D polygons, edges included. An invalid polygon is repaired as a GIS repairs it: it
 * covers all that its outer ring encloses, less its holes.
 */
public final class PolygonRegion {
  private final PolygonIndex index;
  private final List<BoundingBox> boxes = new ArrayList<>();
  private final List<String> warnings;

  /**
   * Creates the region of a file.
   *
   * @param readWarnings those from reading the file, each with its name
   */
  public PolygonRegion(String name, List<Polygon2D> outlines, List<String> readWarnings) {
    GeometryFactory factory = new GeometryFactory();
    List<Geometry> polygons = new ArrayList<>();
    List<String> defects = new ArrayList<>();
    for (Polygon2D outline : outlines) {
      List<LinearRing> rings =
          outline.rings().stream().map(ring -> PolygonIndex.ring(factory, ring)).toList();
      Geometry polygon =
          factory.createPolygon(
              rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
      TopologyValidationError error = new IsValidOp(polygon).getValidationError();
      if (error != null) {
        defects.add("polygon " + (polygons.size() + 1) + " " + describe(error));
      }
      polygons.add(error == null ? polygon : GeometryFixer.fix(polygon));
      Envelope plan = polygons.get(polygons.size() - 1).getEnvelopeInternal();
      boxes.add(
          new BoundingBox(
              plan.getMinX(),
              plan.getMinY(),
              Double.NEGATIVE_INFINITY,
              plan.getMaxX(),
              plan.getMaxY(),
              Double.POSITIVE_INFINITY));
    }
    index = new PolygonIndex(polygons);
    warnings = new ArrayList<>(readWarnings);
    if (!defects.isEmpty()) {
      warnings.add(
          "%s: has %s (%s); all that an outer ring encloses is used, less its holes"
              .formatted(
                  name,
                  StringUtils.pluralize(defects.size(), "invalid polygon", "invalid polygons"),
                  defects.get(0)));
    }
  }

  private static String describe(TopologyValidationError error) {
    return switch (error.getErrorType()) {
      case TopologyValidationError.HOLE_OUTSIDE_SHELL -> "has a hole outside it, taken as a part";
      case TopologyValidationError.NESTED_HOLES -> "has a hole in a hole";
      case TopologyValidationError.DISCONNECTED_INTERIOR -> "is cut in two by its holes";
      case TopologyValidationError.TOO_FEW_POINTS -> "has too few corners";
      case TopologyValidationError.INVALID_COORDINATE -> "has a corner with no position";
      default -> "crosses or touches itself";
    };
  }

  /** The bounding box of each polygon, with no limits in z. */
  List<BoundingBox> boxes() {
    return List.copyOf(boxes);
  }

  public boolean contains(double x, double y) {
    return index.contains(x, y);
  }

  /** The warnings about its file, each with the file's name. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
