package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.json.JsonTree;

/** Reads the polygons of a GeoJSON file, at any depth of features and collections. */
public final class GeoJsonPolygons {
  private GeoJsonPolygons() {}

  /** Reads the polygons in the target CRS; see {@link GeoJsonCrs#reprojectToCrs}. */
  public static List<Polygon2D> read(Path path, @Nullable Crs targetCrs, Consumer<String> warn) {
    Object root = JsonTree.read(path);
    List<Polygon2D> polygons = new ArrayList<>();
    collect(root, polygons, path);
    if (polygons.isEmpty()) {
      throw new RelievoException(path + ": has no Polygon or MultiPolygon; draw the region as one");
    }
    List<double[]> rings = polygons.stream().flatMap(polygon -> polygon.rings().stream()).toList();
    if (CrsAxes.of(targetCrs).isGeocentric()) {
      throw new RelievoException(
          path
              + ": a region cannot select geocentric points; reproject them first with convert --to-crs");
    }
    List<double[]> corners = new ArrayList<>();
    for (double[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        corners.add(new double[] {ring[i], ring[i + 1], Double.NaN});
      }
    }
    GeoJsonCrs.reprojectToCrs(corners, root, targetCrs, path, warn);
    Iterator<double[]> moved = corners.iterator();
    for (double[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        System.arraycopy(moved.next(), 0, ring, i, 2);
      }
    }
    return polygons;
  }

  private static void collect(@Nullable Object node, List<Polygon2D> polygons, Path path) {
    if (node instanceof List<?> items) {
      items.forEach(item -> collect(item, polygons, path));
    } else if ("Polygon".equals(JsonTree.member(node, "type"))) {
      polygons.add(polygon(JsonTree.member(node, "coordinates"), path));
    } else if ("MultiPolygon".equals(JsonTree.member(node, "type"))) {
      for (Object part : array(JsonTree.member(node, "coordinates"), 0, path)) {
        polygons.add(polygon(part, path));
      }
    } else if (node instanceof Map<?, ?>) {
      for (String key : List.of("features", "geometry", "geometries")) {
        collect(JsonTree.member(node, key), polygons, path);
      }
    }
  }

  private static Polygon2D polygon(@Nullable Object coordinates, Path path) {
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
    return new Polygon2D(rings);
  }

  private static List<?> array(@Nullable Object node, int minSize, Path path) {
    if (node instanceof List<?> items && items.size() >= minSize) {
      return items;
    }
    throw malformed(path);
  }

  private static RelievoException malformed(Path path) {
    return new RelievoException(
        path + ": a polygon is not rings of three or more [x, y] corners; export it again");
  }
}
