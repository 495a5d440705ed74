package org.relievo.processing.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * Annotations from CSV or GeoJSON. Where a file does not say what they are, points become notes,
 * lines distances, and polygons areas.
 */
public record AnnotationImport(List<Annotation> annotations, List<String> warnings) {
  public static final List<String> EXTENSIONS = List.of("geojson", "json", "csv", "txt", "tsv");

  private static final List<String> TEXTS =
      List.of(
          Annotation.TEXT,
          "note",
          "label",
          "name",
          "title",
          "description",
          "comment",
          "remark",
          "id");

  /**
   * Reads a file, and the scene's points if some places have no height.
   *
   * @param box around the scene, in file coordinates
   */
  public static AnnotationImport read(Path path, Scene scene, BoundingBox box, JobContext job) {
    String extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": annotations cannot be read from this format; give a .geojson or .csv file");
    }
    List<VectorFeature> shapes =
        extension.endsWith("json")
            ? GeoJsonFeatures.read(path, scene.crs())
            : CsvFeatures.read(path, scene.crs());
    if (shapes.isEmpty()) {
      throw new RelievoException(path + ": holds no points, lines or polygons; export it again");
    }
    List<double[]> places =
        shapes.stream().flatMap(vectorFeature -> vectorFeature.vertices().stream()).toList();
    List<String> warnings = new ArrayList<>();
    long outside = places.stream().filter(at -> !box.contains(at[0], at[1], box.minZ())).count();
    if (outside > 0) {
      warnings.add(
          path
              + ": has "
              + StringUtils.pluralize(outside, "place", "places")
              + " outside the scene; check its coordinate system");
    }
    List<double[]> flat = places.stream().filter(at -> Double.isNaN(at[2])).toList();
    if (!flat.isEmpty()) {
      if (scene.frame().yUp()) {
        throw new RelievoException(
            path + ": has places with no z, which a scene with y up needs; add it");
      }
      NearestHeightFinder.drape(flat, scene, box, job);
      warnings.add(
          path
              + ": has "
              + StringUtils.pluralize(flat.size(), "place", "places")
              + " with no height, which took that of the nearest point");
    }
    List<Annotation> annotations = new ArrayList<>();
    for (VectorFeature vectorFeature : shapes) {
      try {
        annotations.add(AnnotationJson.read(treeOf(vectorFeature)));
      } catch (RelievoException e) {
        throw new RelievoException(
            path + ": feature " + (annotations.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return new AnnotationImport(annotations, warnings);
  }

  private static Map<String, Object> treeOf(VectorFeature vectorFeature) {
    Map<String, Object> properties = vectorFeature.properties();
    Map<String, Object> tree = new LinkedHashMap<>();
    AnnotationKind stated = AnnotationKind.named(properties.get("kind"));
    AnnotationKind usual =
        switch (vectorFeature.geometryType()) {
          case NONE, POINT -> AnnotationKind.NOTE;
          case LINE -> AnnotationKind.DISTANCE;
          case POLYGON -> AnnotationKind.AREA;
        };
    tree.put("kind", (stated == null ? usual : stated).word());
    TEXTS.stream()
        .map(properties::get)
        .filter(text -> text != null && !text.equals(""))
        .findFirst()
        .ifPresent(
            text ->
                tree.put(Annotation.TEXT, text instanceof String ? text : JsonTree.toLine(text)));
    // Another program's "width" or "base" means something else.
    for (String key : stated == null ? List.<String>of() : AnnotationExport.OPTIONS) {
      Object value = properties.get(key);
      if (value != null) {
        tree.put(key, value instanceof String cell ? valueOf(cell) : value);
      }
    }
    tree.put(
        "points",
        vectorFeature.vertices().stream().map(at -> Arrays.stream(at).boxed().toList()).toList());
    return tree;
  }

  private static Object valueOf(String cell) {
    String word = cell.strip().toLowerCase(Locale.ROOT);
    Object parsed =
        JsonTree.parseLine(word.contains(" ") ? "[" + word.replace(' ', ',') + "]" : word);
    return parsed == null ? word : parsed;
  }
}
