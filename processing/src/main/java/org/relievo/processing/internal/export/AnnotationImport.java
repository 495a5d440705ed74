package org.relievo.processing.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    List<VectorFeature> features =
        extension.endsWith("json") ? GeoJsonFeatures.read(path, crs) : CsvFeatures.read(path, crs);
    if (features.isEmpty()) {
      throw new RelievoException(path + ": holds no points, lines or polygons; export it again");
    }
    List<double[]> vertices =
        features.stream().flatMap(feature -> feature.vertices().stream()).toList();
    List<String> warnings = new ArrayList<>();
    long outside = vertices.stream().filter(at -> !box.contains(at[0], at[1], box.minZ())).count();
    if (outside > 0) {
      String count = StringUtils.pluralize(outside, "place", "places");
      warnings.add(path + ": has " + count + " outside the scene; check its coordinate system");
    }
    List<double[]> noHeight = vertices.stream().filter(at -> Double.isNaN(at[2])).toList();
    if (!noHeight.isEmpty()) {
      if (scene.frame().yUp()) {
        throw new RelievoException(
            path + ": has places with no z, which a scene with y up needs; add it");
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
