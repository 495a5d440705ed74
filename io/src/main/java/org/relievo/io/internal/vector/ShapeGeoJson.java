package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.geojson.GeoJsonCrs;
import org.relievo.io.internal.json.JsonPage;
import org.relievo.io.internal.json.JsonTree;

/** Shapes as GeoJSON, in their own coordinate system, so that no millimetre is lost to a datum. */
public final class ShapeGeoJson {
  private ShapeGeoJson() {}

  public static void write(List<Shape> shapes, @Nullable Crs crs, OutputFile file) {
    List<Object> features = new ArrayList<>();
    UnaryOperator<double[]> toNamed = GeoJsonCrs.toNamed(crs);
    for (Shape shape : shapes) {
      Map<String, @Nullable Object> feature = new LinkedHashMap<>();
      feature.put("type", "Feature");
      feature.put("properties", shape.properties());
      feature.put("geometry", geometry(shape, toNamed));
      features.add(feature);
    }
    Map<String, Object> top = new LinkedHashMap<>();
    top.put("type", "FeatureCollection");
    top.put("crs", typed("name", "properties", Map.of("name", GeoJsonCrs.nameOf(crs))));
    top.put("features", features);
    file.append(JsonPage.of(top));
  }

  private static @Nullable Object geometry(Shape shape, UnaryOperator<double[]> toNamed) {
    List<List<Double>> path =
        shape.path().stream().map(at -> Arrays.stream(toNamed.apply(at)).boxed().toList()).toList();
    return switch (shape.form()) {
      case NONE -> null;
      case POINT -> typed("Point", "coordinates", path.get(0));
      case LINE -> typed("LineString", "coordinates", path);
      case POLYGON -> typed("Polygon", "coordinates", List.of(path));
    };
  }

  private static Map<String, Object> typed(String type, String key, Object value) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("type", type);
    object.put(key, value);
    return object;
  }

  /** The shapes in the points' CRS, with a shape for each part, and names in lower case. */
  public static List<Shape> read(Path path, @Nullable Crs points) {
    Object root = JsonTree.read(path);
    List<Shape> shapes = new ArrayList<>();
    new Reader(path, shapes).collect(root, Map.of());
    GeoJsonCrs.bring(
        shapes.stream().flatMap(shape -> shape.places().stream()).toList(), root, points, path);
    return shapes;
  }

  private record Reader(Path path, List<Shape> shapes) {
    void collect(@Nullable Object node, Map<String, Object> properties) {
      String type = String.valueOf(JsonTree.member(node, "type"));
      Object coordinates = JsonTree.member(node, "coordinates");
      if (type.equals("Feature")) {
        feature(node);
      } else if (type.endsWith("Collection")) {
        String key = type.startsWith("Feature") ? "features" : "geometries";
        list(JsonTree.member(node, key)).forEach(item -> collect(item, properties));
      } else if (type.startsWith("Multi")) {
        list(coordinates).forEach(part -> add(type.substring(5), part, properties));
      } else {
        add(type, coordinates, properties);
      }
    }

    private void feature(@Nullable Object node) {
      Map<String, Object> properties = new LinkedHashMap<>();
      if (JsonTree.member(node, "properties") instanceof Map<?, ?> given) {
        for (Map.Entry<?, ?> entry : given.entrySet()) {
          if (entry.getValue() != null) {
            properties.put(
                String.valueOf(entry.getKey()).toLowerCase(Locale.ROOT), entry.getValue());
          }
        }
      }
      Object geometry = JsonTree.member(node, "geometry");
      if (geometry == null) {
        shapes.add(new Shape(Shape.Form.NONE, List.of(), properties));
      } else {
        collect(geometry, properties);
      }
    }

    private void add(String type, @Nullable Object coordinates, Map<String, Object> properties) {
      if (type.equals("Polygon") && list(coordinates).size() != 1) {
        throw new RelievoException(
            path + ": a polygon has holes or no outline; make each ring a polygon");
      }
      shapes.add(
          switch (type) {
            case "Point" -> new Shape(Shape.Form.POINT, List.of(place(coordinates)), properties);
            case "LineString" -> new Shape(Shape.Form.LINE, places(coordinates), properties);
            case "Polygon" ->
                Shape.ofPath(Shape.Form.POLYGON, places(list(coordinates).get(0)), properties);
            default -> throw malformed();
          });
    }

    private List<double[]> places(@Nullable Object node) {
      return list(node).stream().map(this::place).toList();
    }

    private double[] place(@Nullable Object node) {
      List<?> numbers = list(node);
      double[] place = {0, 0, Double.NaN};
      for (int axis = 0; axis < Math.max(2, Math.min(3, numbers.size())); axis++) {
        if (axis >= numbers.size() || !(numbers.get(axis) instanceof Double value)) {
          throw malformed();
        }
        place[axis] = value;
      }
      return place;
    }

    private List<?> list(@Nullable Object node) {
      if (node instanceof List<?> items) {
        return items;
      }
      throw malformed();
    }

    private RelievoException malformed() {
      return new RelievoException(
          path + ": is not GeoJSON points, lines or polygons; export it again");
    }
  }
}
