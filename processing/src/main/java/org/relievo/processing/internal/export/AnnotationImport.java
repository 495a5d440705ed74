package org.relievo.processing.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.vector.CsvFeatures;
import org.relievo.io.internal.vector.GeoJsonFeatures;
import org.relievo.io.internal.vector.VectorFeature;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.NearestHeightFinder;
import org.relievo.processing.internal.scene.Scene;

/**
 * Reads annotations from CSV or GeoJSON. Unless the file names their kinds, points become notes,
 * lines become distances, and polygons become areas.
 */
public record AnnotationImport(List<Annotation> annotations, List<String> warnings) {
  public static final List<String> EXTENSIONS = List.of("geojson", "json", "csv", "txt", "tsv");

  /** A note this far from the scene's heights, in their unit, may still mark a mast or a shaft. */
  private static final double MIN_HEIGHT_MARGIN = 100;

  private static final List<String> TEXT_PROPERTIES =
      List.of("text", "note", "label", "name", "title", "description", "comment", "remark", "id");

  /** Reads a file, and the scene if heights are missing. The box is in file coordinates. */
  public static AnnotationImport read(Path path, Scene scene, BoundingBox box, JobContext job) {
    String extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": annotations cannot be read from this format; give a .geojson or .csv file");
    }
    Crs crs = scene.crs();
    List<String> warnings = new ArrayList<>();
    List<VectorFeature> features =
        extension.endsWith("json")
            ? GeoJsonFeatures.read(path, crs, warnings::add)
            : CsvFeatures.read(path, crs, warnings::add);
    if (features.isEmpty()) {
      throw new RelievoException(path + ": holds no points, lines or polygons; export it again");
    }
    List<double[]> vertices =
        features.stream().flatMap(feature -> feature.vertices().stream()).toList();
    checkPlaces(vertices, box, warning -> warnings.add(path + ": " + warning));
    List<double[]> noHeight = vertices.stream().filter(at -> Double.isNaN(at[2])).toList();
    if (!noHeight.isEmpty()) {
      if (scene.frame().yUp() || scene.frame().isGeocentric()) {
        String kind = scene.frame().yUp() ? "a scene with y up" : "a geocentric scene";
        throw new RelievoException(
            path + ": has places with no z, which " + kind + " needs; add it");
      }
      NearestHeightFinder.drape(noHeight, scene, box, job);
      String count = StringUtils.pluralize(noHeight.size(), "place", "places");
      warnings.add(
          path + ": has " + count + " with no height, which took that of the nearest point");
    }
    List<Annotation> annotations = new ArrayList<>();
    for (VectorFeature feature : features) {
      try {
        annotations.add(AnnotationJson.read(toJson(feature)));
      } catch (RelievoException e) {
        throw new RelievoException(
            path + ": feature " + (annotations.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return new AnnotationImport(annotations, warnings);
  }

  /** Swaps x and y if only that puts the vertices in the scene, and warns of any outside it. */
  private static void checkPlaces(List<double[]> vertices, BoundingBox box, Consumer<String> warn) {
    boolean distinctAxes = box.maxX() < box.minY() || box.maxY() < box.minX();
    if (distinctAxes
        && countInPlan(vertices, box, 0) == 0
        && 2 * countInPlan(vertices, box, 1) > vertices.size()) {
      for (double[] at : vertices) {
        double north = at[0];
        at[0] = at[1];
        at[1] = north;
      }
      warn.accept("took x as north and y as east, since only then does it lie in the scene");
    }
    long outside = vertices.size() - countInPlan(vertices, box, 0);
    if (outside > 0) {
      String count = StringUtils.pluralize(outside, "place", "places");
      warn.accept("has " + count + " outside the scene; check its coordinate system");
    }
    double margin = Math.max(MIN_HEIGHT_MARGIN, box.size(2));
    long astray =
        vertices.stream()
            .filter(at -> at[2] < box.minZ() - margin || at[2] > box.maxZ() + margin)
            .count();
    if (astray > 0 && outside == 0) {
      String count = StringUtils.pluralize(astray, "place", "places");
      warn.accept(
          "has " + count + " far above or below the scene; check its heights and their unit");
    }
  }

  /** How many vertices lie over or under the box, if that axis of theirs is taken as x. */
  private static long countInPlan(List<double[]> vertices, BoundingBox box, int x) {
    return vertices.stream().filter(at -> box.contains(at[x], at[1 - x], box.minZ())).count();
  }

  private static Map<String, Object> toJson(VectorFeature feature) {
    Map<String, Object> properties = feature.properties();
    Map<String, Object> tree = new LinkedHashMap<>();
    AnnotationKind stated = AnnotationKind.named(properties.get("kind"));
    AnnotationKind byGeometry =
        switch (feature.geometryType()) {
          case NONE, POINT -> AnnotationKind.NOTE;
          case LINE -> AnnotationKind.DISTANCE;
          case POLYGON -> AnnotationKind.AREA;
        };
    tree.put("kind", (stated == null ? byGeometry : stated).jsonName());
    TEXT_PROPERTIES.stream()
        .map(properties::get)
        .filter(text -> text != null && !text.equals(""))
        .map(text -> text instanceof String ? text : JsonTree.toLine(text))
        .findFirst()
        .ifPresent(text -> tree.put(Annotation.TEXT, text));
    // Another program's "width" or "base" means something else.
    for (String key : stated == null ? List.<String>of() : Annotation.OPTIONS) {
      Object value = properties.get(key);
      if (value != null) {
        tree.put(key, value instanceof String cell ? parseCell(cell) : value);
      }
    }
    List<double[]> vertices = feature.vertices();
    tree.put("points", vertices.stream().map(at -> Arrays.stream(at).boxed().toList()).toList());
    return tree;
  }

  private static Object parseCell(String cell) {
    String word = cell.strip().toLowerCase(Locale.ROOT);
    Object parsed =
        JsonTree.parseLine(word.contains(" ") ? "[" + word.replace(' ', ',') + "]" : word);
    return parsed == null ? word : parsed;
  }
}
