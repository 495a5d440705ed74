package org.relievo.processing.internal.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.vector.CsvFeatures;
import org.relievo.io.internal.vector.DxfWriter;
import org.relievo.io.internal.vector.GeoJsonFeatures;
import org.relievo.io.internal.vector.VectorFeature;
import org.relievo.io.internal.vector.VectorFeature.GeometryType;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.MeasuredValue;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Writes annotations with their values, as CSV, GeoJSON or DXF. */
public final class AnnotationExport implements AutoCloseable {
  public static final List<String> EXTENSIONS = List.of("geojson", "csv", "dxf");

  private final OutputFile file;
  private final String extension;
  private final List<String> warnings = new ArrayList<>();
  private final SidecarFiles sidecarFiles;

  /** Creates the file at once, so that a bad name fails before anything is measured. */
  public AnnotationExport(Path path) {
    extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": not a format for annotations; end the name in .geojson, .csv or .dxf");
    }
    file = OutputFile.create(path);
    sidecarFiles = new SidecarFiles(path);
  }

  /** Writes them and returns the warnings. The file appears only on {@link #commit}. */
  public List<String> write(List<Measurement> results, Scene scene) {
    warnings.addAll(new Measurements(results, null).warnings());
    List<VectorFeature> features = new ArrayList<>();
    results.forEach(result -> features.add(feature(features.size() + 1, result, scene.frame())));
    switch (extension) {
      case "geojson" -> GeoJsonFeatures.write(features, scene.crs(), file);
      case "csv" -> CsvFeatures.write(features, scene.crs(), file);
      default -> writeDxf(results, scene);
    }
    if (!extension.equals("geojson")) {
      Crs crs = scene.crs();
      warnings.addAll(sidecarFiles.addPrj(crs == null ? null : Wkt.definitionOf(crs)));
    }
    if (!scene.isGeoreferenced()) {
      warnings.add(
          "the scene names no coordinate system, so a GIS cannot place these on a map; give one with --crs");
    }
    return warnings.stream().map(warning -> file.path() + ": " + warning).toList();
  }

  private static VectorFeature feature(int number, Measurement result, WorkingFrame frame) {
    Annotation annotation = result.annotation();
    Map<String, Object> properties = new LinkedHashMap<>();
    properties.put("number", (double) number);
    properties.put("kind", annotation.kind().jsonName());
    properties.put(Annotation.TEXT, annotation.text());
    properties.put("unit", frame.unit() == null ? "unknown" : frame.unit().name());
    properties.put(
        "height_unit", frame.heightUnit() == null ? "unknown" : frame.heightUnit().name());
    if (annotation.kind() != AnnotationKind.NOTE) {
      properties.put("measured_on", frame.measuredOn());
    }
    for (MeasuredValue value : result.values()) {
      BigDecimal rounded = BigDecimal.valueOf(value.value()).setScale(7, RoundingMode.HALF_EVEN);
      properties.put(value.key(), rounded.doubleValue());
    }
    if (!result.problems().isEmpty()) {
      properties.put("warning", sentences(result.problems(), " "));
    }
    for (String key : Annotation.OPTIONS) {
      Object value = annotation.properties().get(key);
      if (value != null) {
        properties.put(key, value instanceof JsonNumber ? (Object) annotation.number(key) : value);
      }
    }
    FileCoordinates toward = annotation.toward();
    if (toward != null) {
      properties.put(Annotation.TOWARD, toward.toList());
    }
    return new VectorFeature(geometryOf(annotation), fileVertices(result), properties);
  }

  /** The label, with the warnings in full, since a drawing has no other place for them. */
  private static String drawingText(Measurement result, WorkingFrame frame) {
    // Such values differ from those that CAD takes from the drawing.
    boolean onGround = frame.projection() != null && !result.caption().isEmpty();
    String label = result.label() + (onGround ? "\n(on the ground)" : "");
    return (label + "\n" + sentences(result.warnings(), "\n")).strip();
  }

  private static String sentences(List<String> messages, String separator) {
    return messages.stream()
        .map(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".")
        .collect(Collectors.joining(separator));
  }

  private static List<double[]> fileVertices(Measurement result) {
    return result.annotation().positions().stream().map(FileCoordinates::toArray).toList();
  }

  private static List<double[]> drawingVertices(Measurement result, WorkingFrame drawing) {
    return fileVertices(result).stream()
        .map(drawing::toWorking)
        .map(at -> new double[] {at.x(), at.y(), at.z()})
        .toList();
  }

  private static GeometryType geometryOf(Annotation annotation) {
    if (annotation.positions().size() < 2) {
      return annotation.positions().isEmpty() ? GeometryType.NONE : GeometryType.POINT;
    }
    return annotation.kind().isClosed() ? GeometryType.POLYGON : GeometryType.LINE;
  }

  /** A DXF has one unit and z up, and otherwise the file's coordinates. */
  private void writeDxf(List<Measurement> results, Scene scene) {
    WorkingFrame frame = scene.frame();
    boolean degrees = frame.isInDegrees();
    if (degrees) {
      warnings.add(
          "is in degrees, which suits a GIS, but lengths taken from it in CAD will be wrong");
    } else if (frame.heightScale() != 1 && frame.unit() != null) {
      warnings.add(
          "has its heights in " + frame.unit().symbol() + " too, as a drawing has one unit");
    }
    Function<Measurement, List<double[]>> verticesOf =
        degrees
            ? AnnotationExport::fileVertices
            : result -> drawingVertices(result, frame.forDrawing());
    BoundsBuilder bounds = new BoundsBuilder();
    results.forEach(result -> verticesOf.apply(result).forEach(bounds::add));
    BoundingBox box = bounds.build();
    double span = box.isEmpty() ? 0 : Math.max(box.size(0), box.size(1));
    double textHeight =
        RoundNumbers.roundBelow(span > 0 ? span / 80 : degrees ? 1e-5 : 0.2).doubleValue();
    List<String> layers =
        results.stream()
            .map(result -> result.annotation().kind().name())
            .distinct()
            .flatMap(name -> Stream.of(name, name + "_TEXT"))
            .toList();
    DxfWriter dxf = new DxfWriter(file, degrees ? null : frame.unit(), layers);
    String measuredOn = scene.measuredOnRemark();
    if (measuredOn != null) {
      dxf.comment(measuredOn);
    }
    for (Measurement result : results) {
      Annotation annotation = result.annotation();
      List<double[]> vertices = verticesOf.apply(result);
      String layer = annotation.kind().name();
      if (vertices.size() == 1) {
        dxf.point(layer, vertices.get(0));
      } else if (vertices.size() > 1) {
        dxf.polyline(layer, vertices, annotation.kind().isClosed());
      }
      if (!vertices.isEmpty()) {
        double[] anchor = vertices.get(annotation.kind() == AnnotationKind.ANGLE ? 1 : 0);
        dxf.text(layer + "_TEXT", drawingText(result, frame), textHeight, anchor);
      }
    }
    dxf.finish();
  }

  public void commit() {
    file.commit();
    sidecarFiles.commit();
  }

  @Override
  public void close() {
    file.close();
    sidecarFiles.close();
  }
}
