package org.relievo.io.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A vector feature: a point, line or polygon with its properties.
 *
 * @param vertices each an x, y and z; z is NaN where a file gave none. A polygon's first is not
 *     repeated at its end
 * @param properties strings, doubles, booleans, and lists of doubles
 */
public record VectorFeature(
    GeometryType geometryType, List<double[]> vertices, Map<String, Object> properties) {
  /** The kinds of geometry. */
  public enum GeometryType {
    NONE,
    POINT,
    LINE,
    POLYGON
  }

  /** The vertices, with a polygon's first repeated at the end. */
  List<double[]> path() {
    List<double[]> path = new ArrayList<>(vertices);
    if (geometryType == GeometryType.POLYGON) {
      path.add(vertices.get(0));
    }
    return path;
  }

  static List<double[]> verticesOf(List<VectorFeature> features) {
    return features.stream().flatMap(feature -> feature.vertices.stream()).toList();
  }

  /** Creates a feature from a file's vertices, dropping a polygon's repeated first vertex. */
  static VectorFeature of(GeometryType type, List<double[]> path, Map<String, Object> properties) {
    int last = path.size() - 1;
    boolean closed =
        type == GeometryType.POLYGON && last > 0 && Arrays.equals(path.get(0), path.get(last));
    return new VectorFeature(type, closed ? path.subList(0, last) : path, properties);
  }
}
