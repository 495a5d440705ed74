package org.relievo.viewer.internal.exchange;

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
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.geo.Sidecars;
import org.relievo.io.internal.json.Numeral;
import org.relievo.io.internal.vector.Dxf;
import org.relievo.io.internal.vector.Shape;
import org.relievo.io.internal.vector.ShapeCsv;
import org.relievo.io.internal.vector.ShapeGeoJson;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.measure.Figure;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.overlay.Numbers;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.UsageException;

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
  private final Sidecars sidecars;

  /** Starts the file, so that a wrong name fails before the work. */
  public AnnotationExport(Path path) {
    extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": not a format for annotations; end the name in .geojson, .csv or .dxf");
    }
    file = OutputFile.create(path);
    sidecars = new Sidecars(path);
  }

  /** Returns the warnings. Nothing is in place before {@link #commit}. */
  public List<String> write(List<Finding> findings, Scene scene) {
    warnings.addAll(new Findings(findings, null).troubles());
    List<Shape> shapes = new ArrayList<>();
    findings.forEach(finding -> shapes.add(shape(shapes.size() + 1, finding, scene.frame())));
    switch (extension) {
      case "geojson" -> ShapeGeoJson.write(shapes, scene.crs(), file);
      case "csv" -> ShapeCsv.write(shapes, file);
      default -> draw(findings, scene.frame());
    }
    if (!extension.equals("geojson")) {
      Crs crs = scene.crs();
      warnings.addAll(sidecars.state(crs == null ? null : Wkt.definitionOf(crs)));
    }
    if (!scene.isGeoreferenced()) {
      warnings.add(
          "the scene names no coordinate system, so a GIS cannot place these on a map; give one with --crs");
    }
    return warnings.stream().map(warning -> file.path() + ": " + warning).toList();
  }

  private static Shape shape(int number, Finding finding, WorkingFrame frame) {
    Annotation annotation = finding.annotation();
    Map<String, Object> properties = new LinkedHashMap<>();
    properties.put("number", (double) number);
    properties.put("kind", annotation.kind().word());
    properties.put(Annotation.TEXT, annotation.text());
    properties.put("unit", frame.unit() == null ? "unknown" : frame.unit().name());
    properties.put(
        "height_unit", frame.heightUnit() == null ? "unknown" : frame.heightUnit().name());
    for (Figure figure : finding.figures()) {
      properties.put(
          figure.key(),
          BigDecimal.valueOf(figure.value()).setScale(7, RoundingMode.HALF_EVEN).doubleValue());
    }
    for (String key : OPTIONS) {
      Object value = annotation.keys().get(key);
      if (value != null) {
        properties.put(key, value instanceof Numeral ? (Object) annotation.number(key) : value);
      }
    }
    Place toward = annotation.toward();
    if (toward != null) {
      properties.put(Annotation.TOWARD, toward.list());
    }
    return new Shape(
        formOf(annotation), annotation.places().stream().map(Place::array).toList(), properties);
  }

  private static Shape.Form formOf(Annotation annotation) {
    if (annotation.places().size() < 2) {
      return annotation.places().isEmpty() ? Shape.Form.NONE : Shape.Form.POINT;
    }
    return annotation.kind().isClosed() ? Shape.Form.POLYGON : Shape.Form.LINE;
  }

  /** A drawing has one unit and z up, so those of the working frame, unless it is in degrees. */
  private void draw(List<Finding> findings, WorkingFrame frame) {
    boolean degrees = frame.map() != null;
    if (degrees) {
      warnings.add(
          "is in degrees, which suits a GIS, but lengths taken from it in CAD will be wrong");
    } else if (frame.heightScale() != 1 && frame.unit() != null) {
      warnings.add(
          "has its heights in " + frame.unit().symbol() + " too, as a drawing has one unit");
    }
    Function<Finding, List<double[]>> placed =
        finding ->
            degrees
                ? finding.annotation().places().stream().map(Place::array).toList()
                : finding.corners().stream()
                    .map(at -> new double[] {at.x(), at.y(), at.z()})
                    .toList();
    Bounds all = new Bounds();
    findings.forEach(finding -> placed.apply(finding).forEach(all::add));
    double span = all.isEmpty() ? 0 : Math.max(all.max(0) - all.min(0), all.max(1) - all.min(1));
    double type = Numbers.roundBelow(span > 0 ? span / 80 : degrees ? 1e-5 : 0.2).doubleValue();
    List<String> layers =
        findings.stream()
            .map(finding -> finding.annotation().kind().name())
            .distinct()
            .flatMap(name -> Stream.of(name, name + "_TEXT"))
            .toList();
    Dxf dxf = new Dxf(file, degrees ? null : frame.unit(), layers);
    for (Finding finding : findings) {
      Annotation annotation = finding.annotation();
      List<double[]> places = placed.apply(finding);
      String layer = annotation.kind().name();
      if (places.size() == 1) {
        dxf.point(layer, places.get(0));
      } else if (places.size() > 1) {
        dxf.polyline(layer, places, annotation.kind().isClosed());
      }
      if (!places.isEmpty()) {
        dxf.text(
            layer + "_TEXT",
            finding.label(),
            type,
            places.get(annotation.kind() == Mark.ANGLE ? 1 : 0));
      }
    }
    dxf.finish();
  }

  public void commit() {
    file.commit();
    sidecars.commit();
  }

  @Override
  public void close() {
    file.close();
    sidecars.close();
  }
}
