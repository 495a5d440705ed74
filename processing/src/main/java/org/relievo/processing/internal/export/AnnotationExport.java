package org.relievo.processing.internal.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.source.InputFile;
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
import org.relievo.processing.internal.measure.FilePosition;
import org.relievo.processing.internal.measure.MeasuredValue;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Writes annotations with their values, as CSV, GeoJSON or DXF. */
public final class AnnotationExport implements AutoCloseable {
  public static final List<String> EXTENSIONS = List.of("geojson", "csv", "dxf");

  /** The keys that say how an annotation is measured and shown, which an import reads back. */
  static final List<String> OPTIONS =
      List.of(
          Annotation.WIDTH,
          Annotation.BASE,
          Annotation.ROBUST,
          Annotation.REACH,
          Annotation.TOWARD,
          Annotation.VISIBLE,
          Annotation.REFERENCE);

  private final OutputFile file;
  private final String extension;
  private final List<String> warnings = new ArrayList<>();
  private final SidecarFiles sidecarFiles;

  /** Starts the file, so that a wrong name fails before the work. */
  public AnnotationExport(Path path) {
    extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": not a format for annotations; end the name in .geojson, .csv or .dxf");
    }
    file = OutputFile.create(path);
    sidecarFiles = new SidecarFiles(path);
  }

  /** Returns the warnings. Nothing is in place before {@link #commit}. */
  public List<String> write(List<Measurement> findings, Scene scene) {
    warnings.addAll(new Measurements(findings, null).troubles());
    List<VectorFeature> shapes = new ArrayList<>();
    findings.forEach(
        measurement -> shapes.add(shape(shapes.size() + 1, measurement, scene.frame())));
    switch (extension) {
      case "geojson" -> GeoJsonFeatures.write(shapes, scene.crs(), file);
      case "csv" -> CsvFeatures.write(shapes, file);
      default -> draw(findings, scene.frame());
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

  private static VectorFeature shape(int number, Measurement measurement, WorkingFrame frame) {
    Annotation annotation = measurement.annotation();
    Map<String, Object> properties = new LinkedHashMap<>();
    properties.put("number", (double) number);
    properties.put("kind", annotation.kind().word());
    properties.put(Annotation.TEXT, annotation.text());
    properties.put("unit", frame.unit() == null ? "unknown" : frame.unit().name());
    properties.put(
        "height_unit", frame.heightUnit() == null ? "unknown" : frame.heightUnit().name());
    for (MeasuredValue figure : measurement.figures()) {
      properties.put(
          figure.key(),
          BigDecimal.valueOf(figure.value()).setScale(7, RoundingMode.HALF_EVEN).doubleValue());
    }
    for (String key : OPTIONS) {
      Object value = annotation.keys().get(key);
      if (value != null) {
        properties.put(key, value instanceof JsonNumber ? (Object) annotation.number(key) : value);
      }
    }
    FilePosition toward = annotation.toward();
    if (toward != null) {
      properties.put(Annotation.TOWARD, toward.list());
    }
    return new VectorFeature(
        formOf(annotation),
        annotation.places().stream().map(FilePosition::array).toList(),
        properties);
  }

  private static GeometryType formOf(Annotation annotation) {
    if (annotation.places().size() < 2) {
      return annotation.places().isEmpty() ? GeometryType.NONE : GeometryType.POINT;
    }
    return annotation.kind().isClosed() ? GeometryType.POLYGON : GeometryType.LINE;
  }

  /** A drawing has one unit and z up, so those of the working frame, unless it is in degrees. */
  private void draw(List<Measurement> findings, WorkingFrame frame) {
    boolean degrees = frame.projection() != null;
    if (degrees) {
      warnings.add(
          "is in degrees, which suits a GIS, but lengths taken from it in CAD will be wrong");
    } else if (frame.heightScale() != 1 && frame.unit() != null) {
      warnings.add(
          "has its heights in " + frame.unit().symbol() + " too, as a drawing has one unit");
    }
    Function<Measurement, List<double[]>> placed =
        measurement ->
            degrees
                ? measurement.annotation().places().stream().map(FilePosition::array).toList()
                : measurement.corners().stream()
                    .map(at -> new double[] {at.x(), at.y(), at.z()})
                    .toList();
    BoundsBuilder all = new BoundsBuilder();
    findings.forEach(measurement -> placed.apply(measurement).forEach(all::add));
    double span = all.isEmpty() ? 0 : Math.max(all.max(0) - all.min(0), all.max(1) - all.min(1));
    double type =
        RoundNumbers.roundBelow(span > 0 ? span / 80 : degrees ? 1e-5 : 0.2).doubleValue();
    List<String> layers =
        findings.stream()
            .map(measurement -> measurement.annotation().kind().name())
            .distinct()
            .flatMap(name -> Stream.of(name, name + "_TEXT"))
            .toList();
    DxfWriter dxf = new DxfWriter(file, degrees ? null : frame.unit(), layers);
    for (Measurement measurement : findings) {
      Annotation annotation = measurement.annotation();
      List<double[]> places = placed.apply(measurement);
      String layer = annotation.kind().name();
      if (places.size() == 1) {
        dxf.point(layer, places.get(0));
      } else if (places.size() > 1) {
        dxf.polyline(layer, places, annotation.kind().isClosed());
      }
      if (!places.isEmpty()) {
        dxf.text(
            layer + "_TEXT",
            measurement.label(),
            type,
            places.get(annotation.kind() == AnnotationKind.ANGLE ? 1 : 0));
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
