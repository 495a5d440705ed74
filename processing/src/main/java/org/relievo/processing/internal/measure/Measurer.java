package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.measure.Measurement.ReferencePlane;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Measures annotations in a scene. Vertical exaggeration does not affect the results.
 *
 * @param points the scene's points, of which a measurement reads only the parts near it
 * @param tolerance the distance from a plane that counts as flat, or infinity for none
 */
public record Measurer(PointStream points, double tolerance) {
  /** A volume gets a remark if at least this fraction of its area has no points. */
  private static final double MIN_REPORTED_GAPS = 0.005;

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

  private PointStream near(BoundingBox region) {
    return points.culledBy(region::intersects, points.job().progress());
  }

  private Measurement volume(Measurement empty) {
    Annotation annotation = empty.annotation();
    double level = annotation.number(Annotation.BASE) * frame().heightScale();
    if (Annotation.LOWEST.equals(annotation.properties().get(Annotation.BASE))) {
      level = empty.corners().stream().mapToDouble(Vector3dc::z).min().orElseThrow();
    }
    VolumeGrid grid = new VolumeGrid(empty.corners(), level);
    SceneTriangles meshes = points.scene().hasMeshes() ? new SceneTriangles(points.scene()) : null;
    CutFillVolume volume = grid.measure(new StreamedPoints(near(grid.bounds()), false), meshes);
    UnitFormatter units = new UnitFormatter(frame());
    MeasuredValue above = units.volume("above", "Above the base", volume.above());
    MeasuredValue below = units.volume("below", "Below the base", volume.below());
    MeasuredValue gaps = UnitFormatter.percent("gaps", "Without points", volume.gapFraction());
    MeasuredValue net = units.volume("net", "Net", volume.above() - volume.below());
    MeasuredValue area = units.area("plan_area", "Area in plan", volume.area());
    List<MeasuredValue> values = new ArrayList<>(List.of(above, below, net, area, gaps));
    if (!Double.isNaN(level)) {
      values.add(units.height("base_level", "Base level", level));
    }
    Measurement result =
        empty.withValues(values, above.text() + " above\n" + below.text() + " below");
    String remark =
        gaps.text() + " of the area has no points, and is bridged from those around it.";
    return volume.gapFraction() < MIN_REPORTED_GAPS ? result : result.withRemark(remark);
  }

  private Measurement plane(Measurement empty) {
    Annotation annotation = empty.annotation();
    double reach = annotation.number(Annotation.REACH);
    PolygonSlab region =
        empty.corners().isEmpty() ? null : new PolygonSlab(empty.corners(), reach > 0 ? reach : 0);
    FileCoordinates side = annotation.toward();
    Vector3dc toward = side == null ? null : frame().toWorking(side.toArray());
    PlaneFitResult fit =
        new PlaneFit(region, annotation.isEnabled(Annotation.ROBUST), toward, tolerance)
            .of(new StreamedPoints(region == null ? points : near(region.bounds()), true));
    ReferencePlane reference = new ReferencePlane(fit, region == null ? 0 : region.halfThickness);
    Measurement result = withPlaneValues(empty, fit).withPlane(reference);
    if (toward != null || fit.plane().dip() <= FittedPlane.STEEP_DEGREES) {
      return result;
    }
    double facing = bearing(fit.plane(), fit.plane().normal());
    return result.withRemark(
        "The plane is steep; its positive side is taken to be the one that faces %s (bearing %s)."
            .formatted(COMPASS[(int) Math.round(facing / 45) % 8], Math.round(facing) % 360));
  }

  private double bearing(FittedPlane plane, Vector3dc direction) {
    return new VertexMeasurements(frame()).bearingAt(plane.centroid(), direction);
  }

  private Measurement withPlaneValues(Measurement empty, PlaneFitResult fit) {
    UnitFormatter units = new UnitFormatter(frame());
    FittedPlane plane = fit.plane();
    MeasuredValue dip = UnitFormatter.degrees("dip", "Dip", plane.dip());
    MeasuredValue rms = units.deviation("rms", "RMS", fit.rms());
    MeasuredValue direction =
        UnitFormatter.degrees("dip_direction", "Dip direction", bearing(plane, plane.downhill()));
    List<MeasuredValue> values = new ArrayList<>(List.of(dip, direction, rms));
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
