package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.measure.Measurement.ReferencePlane;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Measures annotations in a scene. Vertical exaggeration does not affect the results.
 *
 * @param points the scene's points, of which a measurement reads only the parts near it
 * @param tolerance the distance from a plane that counts as flat, or infinity for none
 */
public record Measurer(PointStream points, double tolerance) {

  /** The remark on a plane whose positive side is the one that it was scanned from. */
  public static final String SCANNER_REMARK = "Deviations are positive toward the scanner.";

  // Strays dominate a plane if its RMS is this many times the median distance, and the farthest
  // point is both this many times the RMS and this many metres away.
  private static final double STRAY_RMS_RATIO = 3;
  private static final double STRAY_SIGMAS = 8;
  private static final double MIN_STRAY_METERS = 0.25;

  private static final String[] COMPASS = {
    "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
  };

  /** Measures from the annotation's vertices alone, which leaves a volume or a plane pending. */
  public static Measurement fromVertices(Annotation annotation, WorkingFrame frame) {
    Measurement empty = Measurement.empty(annotation, frame);
    if (!empty.corners().stream().allMatch(Vector3dc::isFinite)) {
      return empty.withError("it has no place in this coordinate system; correct its coordinates");
    }
    VertexMeasurements vertices = new VertexMeasurements(frame);
    try {
      return switch (annotation.kind()) {
        case DISTANCE -> vertices.distance(empty);
        case ANGLE -> vertices.angle(empty);
        case AREA -> vertices.area(empty);
        case SECTION -> vertices.section(empty);
        case NOTE, VOLUME, PLANE -> empty;
      };
    } catch (UnmeasurableException e) {
      return empty.withError(String.valueOf(e.getMessage()));
    }
  }

  public Measurement measure(Annotation annotation) {
    Measurement first = fromVertices(annotation, frame());
    if (!first.isPending()) {
      return first;
    }
    try {
      return annotation.kind() == AnnotationKind.VOLUME ? volume(first) : plane(first);
    } catch (UnmeasurableException e) {
      return first.withError(String.valueOf(e.getMessage()));
    }
  }

  private WorkingFrame frame() {
    return points.scene().frame();
  }

  private static PointStream near(PointStream points, BoundingBox region) {
    return points.culledBy(region::intersects, points.job().progress());
  }

  private Measurement volume(Measurement empty) {
    Annotation annotation = empty.annotation();
    double level = annotation.number(Annotation.BASE) * frame().zScale();
    if (Annotation.LOWEST.equals(annotation.properties().get(Annotation.BASE))) {
      level = empty.corners().stream().mapToDouble(Vector3dc::z).min().orElseThrow();
    }
    VolumeOutline outline = new VolumeOutline(empty.corners(), level, frame().unitsPerMeter());
    LayerConflicts conflicts = new LayerConflicts(outline, near(points, outline.bounds()));
    Scene scene = points.scene();
    List<Layer> meshes =
        IntStream.range(0, scene.layers().size())
            .filter(layer -> !conflicts.leftOut.get(layer) && scene.layer(layer).mesh() != null)
            .mapToObj(scene::layer)
            .toList();
    PointStream clouds =
        conflicts.leftOut.isEmpty()
            ? points
            : points.restrictedTo(part -> !conflicts.leftOut.get(part.layer()));
    CutFillVolume volume =
        VolumeGrid.measure(
            outline,
            new StreamedPoints(near(clouds, outline.bounds()), false),
            meshes.isEmpty() ? null : new SceneTriangles(scene.withLayers(meshes)));
    UnitFormatter units = new UnitFormatter(frame());
    List<MeasuredValue> base =
        Double.isNaN(level)
            ? List.of()
            : List.of(
                units.height("base_level", "Base level", level * Math.signum(frame().zScale())));
    return new VolumeReport(volume, conflicts, units).addTo(empty, base);
  }

  private Measurement plane(Measurement empty) {
    Annotation annotation = empty.annotation();
    double reach = annotation.number(Annotation.REACH);
    PolygonSlab region =
        empty.corners().isEmpty() ? null : new PolygonSlab(empty.corners(), reach > 0 ? reach : 0);
    FileCoordinates side = annotation.toward();
    Vector3dc toward = side == null ? null : frame().toWorking(side.toArray());
    PointStream near = region == null ? points : near(points, region.bounds());
    PlaneFitResult fit =
        new PlaneFit(region, annotation.isEnabled(Annotation.ROBUST), toward, tolerance)
            .of(new StreamedPoints(near, true));
    ScannerSide scanner = toward == null ? ScannerSide.of(fit, region, near) : null;
    fit = scanner == null ? fit : fit.facing(scanner.station());
    ReferencePlane reference = new ReferencePlane(fit, region == null ? 0 : region.halfThickness);
    Measurement result =
        withPlaneWarnings(withPlaneValues(empty, fit, scanner != null), fit).withPlane(reference);
    if (scanner != null) {
      return result.withRemark(
          scanner.contested()
              ? "It was scanned from both sides; deviations are positive toward the side that has more points."
              : SCANNER_REMARK);
    }
    if (toward != null || fit.plane().dip() <= FittedPlane.STEEP_DEGREES) {
      return result;
    }
    double facing = bearing(fit.plane(), fit.plane().normal());
    return result.withRemark(
        "The plane is steep; its positive side is taken to be the one that faces %s (bearing %s)."
            .formatted(COMPASS[(int) Math.round(facing / 45) % 8], Math.round(facing) % 360));
  }

  private Measurement withPlaneWarnings(Measurement result, PlaneFitResult fit) {
    double extreme = Math.max(-fit.min(), fit.max());
    if (!result.annotation().isEnabled(Annotation.ROBUST)
        && fit.rms() > STRAY_RMS_RATIO * fit.medianDistance()
        && extreme
            > Math.max(STRAY_SIGMAS * fit.rms(), MIN_STRAY_METERS * frame().unitsPerMeter())) {
      String far = new UnitFormatter(frame()).length("", "", extreme).text();
      return result.withWarning(
          "stray points",
          "a few points, up to %s from the plane, dominate the fit and its RMS; a robust fit (--robust) leaves them out"
              .formatted(far));
    }
    return fit.hasTwoSurfaces()
        ? result.withWarning(
            "two surfaces",
            "two surfaces are present, one behind the other; keep only one, with the filters or a shorter reach")
        : result;
  }

  private double bearing(FittedPlane plane, Vector3dc direction) {
    return new VertexMeasurements(frame()).bearingAt(plane.centroid(), direction);
  }

  private Measurement withPlaneValues(Measurement empty, PlaneFitResult fit, boolean facesScanner) {
    UnitFormatter units = new UnitFormatter(frame());
    FittedPlane plane = fit.plane();
    MeasuredValue dip = UnitFormatter.degrees("dip", "Dip", plane.dip());
    MeasuredValue rms = units.deviation("rms", "RMS", fit.rms());
    MeasuredValue direction =
        UnitFormatter.degrees("dip_direction", "Dip direction", bearing(plane, plane.downhill()));
    List<MeasuredValue> values = new ArrayList<>(List.of(dip, direction, rms));
    if (facesScanner && plane.dip() > FittedPlane.STEEP_DEGREES) {
      values.add(2, UnitFormatter.degrees("facing", "Facing", bearing(plane, plane.normal())));
    }
    values.add(units.deviation("min", "Lowest", fit.min()));
    values.add(units.deviation("max", "Highest", fit.max()));
    values.add(UnitFormatter.count("points", "Points", fit.pointCount()));
    if (empty.annotation().isEnabled(Annotation.ROBUST)) {
      values.add(UnitFormatter.count("outliers", "Outliers", fit.outlierCount()));
    }
    if (Double.isFinite(tolerance)) {
      double fraction = 1 - fit.beyondTolerance() / (double) fit.pointCount();
      values.add(UnitFormatter.percent("within_tolerance", "Within tolerance", fraction));
    }
    return empty.withValues(values, "Dip " + dip.text() + "\nRMS " + rms.text());
  }

  private record StreamedPoints(PointStream stream, boolean withVertices)
      implements RereadablePoints {
    @Override
    public <S extends Consumer<PointBatch>> List<S> read(Supplier<S> newSink) {
      return stream.collect("Measuring", withVertices, newSink, Consumer::accept);
    }
  }
}
