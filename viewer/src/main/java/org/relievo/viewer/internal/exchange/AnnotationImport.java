package org.relievo.viewer.internal.exchange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.text.Words;
import org.relievo.io.internal.vector.Shape;
import org.relievo.io.internal.vector.ShapeCsv;
import org.relievo.io.internal.vector.ShapeGeoJson;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.UsageException;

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
  public static AnnotationImport read(
      Path path, Scene scene, double[] box, Workers workers, Progress progress) {
    String extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": annotations cannot be read from this format; give a .geojson or .csv file");
    }
    List<Shape> shapes =
        extension.endsWith("json")
            ? ShapeGeoJson.read(path, scene.crs())
            : ShapeCsv.read(path, scene.crs());
    if (shapes.isEmpty()) {
      throw new RelievoException(path + ": holds no points, lines or polygons; export it again");
    }
    List<double[]> places = shapes.stream().flatMap(shape -> shape.places().stream()).toList();
    List<String> warnings = new ArrayList<>();
    long outside =
        places.stream()
            .filter(
                at -> !(at[0] >= box[0] && at[0] <= box[3] && at[1] >= box[1] && at[1] <= box[4]))
            .count();
    if (outside > 0) {
      warnings.add(
          path
              + ": has "
              + Words.count(outside, "place", "places")
              + " outside the scene; check its coordinate system");
    }
    List<double[]> flat = places.stream().filter(at -> Double.isNaN(at[2])).toList();
    if (!flat.isEmpty()) {
      if (scene.frame().yUp()) {
        throw new RelievoException(
            path + ": has places with no z, which a scene with y up needs; add it");
      }
      Draping.drape(flat, scene, box, workers, progress);
      warnings.add(
          path
              + ": has "
              + Words.count(flat.size(), "place", "places")
              + " with no height, which took that of the nearest point");
    }
    List<Annotation> annotations = new ArrayList<>();
    for (Shape shape : shapes) {
      try {
        annotations.add(AnnotationJson.read(treeOf(shape)));
      } catch (RelievoException e) {
        throw new RelievoException(
            path + ": feature " + (annotations.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return new AnnotationImport(annotations, warnings);
  }

  private static Map<String, Object> treeOf(Shape shape) {
    Map<String, Object> properties = shape.properties();
    Map<String, Object> tree = new LinkedHashMap<>();
    Mark stated = Mark.named(properties.get("kind"));
    Mark usual =
        switch (shape.form()) {
          case NONE, POINT -> Mark.NOTE;
          case LINE -> Mark.DISTANCE;
          case POLYGON -> Mark.AREA;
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
        "points", shape.places().stream().map(at -> Arrays.stream(at).boxed().toList()).toList());
    return tree;
  }

  private static Object valueOf(String cell) {
    String word = cell.strip().toLowerCase(Locale.ROOT);
    Object parsed =
        JsonTree.parseLine(word.contains(" ") ? "[" + word.replace(' ', ',') + "]" : word);
    return parsed == null ? word : parsed;
  }
}
