package org.relievo.io.internal.geojson;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;

/**
 * The polygons of a GeoJSON file, at any depth of features and collections.
 *
 * @param crsName what the file's {@code crs} member names, or null if it has none
 */
public record GeoJsonPolygons(List<Polygon> polygons, @Nullable String crsName) {
  public static GeoJsonPolygons read(Path path) {
    Object root = JsonTree.read(path);
    List<Polygon> polygons = new ArrayList<>();
    collect(root, polygons, path);
    if (polygons.isEmpty()) {
      throw new RelievoException(path + ": has no Polygon or MultiPolygon; draw the region as one");
    }
    Object name = member(member(member(root, "crs"), "properties"), "name");
    return new GeoJsonPolygons(polygons, name instanceof String text ? text : null);
  }

  private static @Nullable Object member(@Nullable Object node, String key) {
    return node instanceof Map<?, ?> object ? object.get(key) : null;
  }

  private static void collect(@Nullable Object node, List<Polygon> polygons, Path path) {
    if (node instanceof List<?> items) {
      items.forEach(item -> collect(item, polygons, path));
    } else if ("Polygon".equals(member(node, "type"))) {
      polygons.add(polygon(member(node, "coordinates"), path));
    } else if ("MultiPolygon".equals(member(node, "type"))) {
      for (Object part : array(member(node, "coordinates"), 0, path)) {
        polygons.add(polygon(part, path));
      }
    } else if (node instanceof Map<?, ?>) {
      for (String key : List.of("features", "geometry", "geometries")) {
        collect(member(node, key), polygons, path);
      }
    }
  }

  private static Polygon polygon(@Nullable Object coordinates, Path path) {
    List<double[]> rings = new ArrayList<>();
    for (Object ring : array(coordinates, 1, path)) {
      List<?> corners = array(ring, 3, path);
      double[] flat = new double[corners.size() * 2];
      for (int i = 0; i < flat.length; i++) {
        if (!(array(corners.get(i / 2), 2, path).get(i % 2) instanceof Double value)) {
          throw malformed(path);
        }
        flat[i] = value;
      }
      rings.add(flat);
    }
    return new Polygon(rings);
  }

  private static List<?> array(@Nullable Object node, int leastSize, Path path) {
    if (node instanceof List<?> items && items.size() >= leastSize) {
      return items;
    }
    throw malformed(path);
  }

  private static RelievoException malformed(Path path) {
    return new RelievoException(
        path + ": a polygon is not rings of three or more [x, y] corners; export it again");
  }
}
