package org.relievo.io.internal.geojson;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CommonCrs;
import org.relievo.io.internal.crs.Reprojection;
import org.relievo.io.internal.json.JsonTree;

/** Reads the polygons of a GeoJSON file, at any depth of features and collections. */
public final class GeoJsonPolygons {
  private static final String WGS_84 = "4326";

  private GeoJsonPolygons() {}

  /**
   * The polygons in the points' CRS. They are taken to be in the system that the file names, else
   * in degrees on WGS 84 if they can be, as the standard says, and else in the points' own.
   */
  public static List<Polygon> read(Path path, @Nullable Crs points) {
    Object root = JsonTree.read(path);
    List<Polygon> polygons = new ArrayList<>();
    collect(root, polygons, path);
    if (polygons.isEmpty()) {
      throw new RelievoException(path + ": has no Polygon or MultiPolygon; draw the region as one");
    }
    String code = couldBeDegrees(polygons) ? WGS_84 : null;
    if (member(member(member(root, "crs"), "properties"), "name") instanceof String name) {
      code = name.endsWith("CRS84") ? WGS_84 : name.substring(name.lastIndexOf(':') + 1);
    }
    if (code != null && points != null && differ(code, points)) {
      reproject(polygons, code, points, path);
    }
    return polygons;
  }

  /** Without a code, all that can be told is that a projection's coordinates are not degrees. */
  private static boolean differ(String code, Crs points) {
    if (points.epsg() != null) {
      return !code.equals(points.epsg().toString());
    }
    return code.equals(WGS_84) && points.wkt() != null && points.wkt().contains("PROJC");
  }

  private static boolean couldBeDegrees(List<Polygon> polygons) {
    for (Polygon polygon : polygons) {
      double[] outline = polygon.rings().get(0);
      for (int i = 0; i < outline.length; i++) {
        if (Math.abs(outline[i]) > (i % 2 == 0 ? 180 : 90)) {
          return false;
        }
      }
    }
    return true;
  }

  private static void reproject(List<Polygon> polygons, String code, Crs points, Path path) {
    Integer epsg = code.matches("\\d{1,9}") ? Integer.valueOf(code) : null;
    Reprojection reprojection = Reprojection.between(new Crs(epsg, null, null, null, null), points);
    if (reprojection == null) {
      throw new RelievoException(
          path
              + ": cannot be reprojected to "
              + CommonCrs.describe(points)
              + "; export it in that system, or give the points' EPSG code with --crs");
    }
    for (Polygon polygon : polygons) {
      for (double[] ring : polygon.rings()) {
        for (int i = 0; i < ring.length; i += 2) {
          double[] x = {ring[i]};
          double[] y = {ring[i + 1]};
          reprojection.apply(x, y, new double[1], 1);
          ring[i] = x[0];
          ring[i + 1] = y[0];
        }
      }
    }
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
