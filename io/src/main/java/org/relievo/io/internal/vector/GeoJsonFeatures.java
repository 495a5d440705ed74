package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonPrettyPrinter;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.vector.VectorFeature.GeometryType;

/**
 * Reads and writes vector features as GeoJSON. They are written in their own CRS, so that no datum
 * shift loses precision.
 */
public final class GeoJsonFeatures {
  private GeoJsonFeatures() {}

  public static void write(List<VectorFeature> features, @Nullable Crs crs, OutputFile file) {
    List<Object> objects = new ArrayList<>();
    UnaryOperator<double[]> toNamed = GeoJsonCrs.toNamedCrs(crs);
    for (VectorFeature feature : features) {
      Map<String, @Nullable Object> object = typed("Feature", "properties", feature.properties());
      object.put("geometry", geometry(feature, toNamed));
      objects.add(object);
    }
    Object named = typed("name", "properties", Map.of("name", GeoJsonCrs.nameOf(crs)));
    Map<String, @Nullable Object> top = typed("FeatureCollection", "crs", named);
    top.put("features", objects);
    file.append(JsonPrettyPrinter.toBytes(top));
  }

  private static @Nullable Object geometry(VectorFeature feature, UnaryOperator<double[]> toNamed) {
    List<List<Double>> path = new ArrayList<>();
    feature.path().forEach(at -> path.add(Arrays.stream(toNamed.apply(at)).boxed().toList()));
    return switch (feature.geometryType()) {
      case NONE -> null;
      case POINT -> typed("Point", "coordinates", path.get(0));
      case LINE -> typed("LineString", "coordinates", path);
      case POLYGON -> typed("Polygon", "coordinates", List.of(path));
    };
  }

  private static Map<String, @Nullable Object> typed(String type, String key, Object value) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("type", type);
    object.put(key, value);
    return object;
  }

  /** Reads the features in the target CRS, one per part, with lower-case property names. */
  public static List<VectorFeature> read(
      Path path, @Nullable Crs targetCrs, Consumer<String> warn) {
    Object root = JsonTree.read(path);
    List<VectorFeature> features = new ArrayList<>();
    new FeatureCollector(path, features).collect(root, Map.of());
    GeoJsonCrs.reprojectToCrs(VectorFeature.verticesOf(features), root, targetCrs, path, warn);
    return features;
  }

  private record FeatureCollector(Path path, List<VectorFeature> features) {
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
            properties.put(entry.getKey().toString().toLowerCase(Locale.ROOT), entry.getValue());
          }
        }
      }
      Object geometry = JsonTree.member(node, "geometry");
      if (geometry == null) {
        features.add(new VectorFeature(GeometryType.NONE, List.of(), properties));
      } else {
        collect(geometry, properties);
      }
    }

    private void add(String type, @Nullable Object coordinates, Map<String, Object> properties) {
      if (type.equals("Polygon") && list(coordinates).size() != 1) {
        throw new RelievoException(
            path + ": a polygon has holes or no outline; make each ring a polygon");
      }
      switch (type) {
        case "Point" -> add(GeometryType.POINT, Collections.singletonList(coordinates), properties);
        case "LineString" -> add(GeometryType.LINE, list(coordinates), properties);
        case "Polygon" -> add(GeometryType.POLYGON, list(list(coordinates).get(0)), properties);
        default -> throw malformed();
      }
    }

    private void add(GeometryType type, List<?> nodes, Map<String, Object> properties) {
      features.add(VectorFeature.of(type, nodes.stream().map(this::position).toList(), properties));
    }

    private double[] position(@Nullable Object node) {
      List<?> numbers = list(node);
      double[] position = {0, 0, Double.NaN};
      for (int axis = 0; axis < Math.max(2, Math.min(3, numbers.size())); axis++) {
        if (axis >= numbers.size() || !(numbers.get(axis) instanceof Double value)) {
          throw malformed();
        }
        position[axis] = value;
      }
      return position;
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
