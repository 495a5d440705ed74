package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Measures annotations in a scene. Exaggeration plays no part.
 *
 * @param points of the scene; a measurement reads only the parts that it can reach
 * @param tolerance for planes; infinite if there is none
 */
public record Measurer(PointStream points, double tolerance) {
  /** With more of a volume's area than this in gaps, the user is told. */
  private static final double NOTABLE_GAPS = 0.005;

  /** All that can be said without reading points, so a volume or a plane is left pending. */
  public static Measurement atOnce(Annotation annotation, WorkingFrame frame) {
    Measurement blank = Measurement.blank(annotation, frame);
    if (!blank.corners().stream().allMatch(Vector3dc::isFinite)) {
      return blank.troubled("it has no place in this coordinate system; correct its coordinates");
    }
    VertexMeasurements shapes = new VertexMeasurements(frame);
    try {
      return switch (annotation.kind()) {
        case DISTANCE -> shapes.distance(blank);
        case ANGLE -> shapes.angle(blank);
        case AREA -> shapes.area(blank);
        case SECTION -> shapes.section(blank);
        case NOTE, VOLUME, PLANE -> blank;
      };
    } catch (UnmeasurableException e) {
      return blank.troubled(String.valueOf(e.getMessage()));
    }
  }

  public Measurement measure(Annotation annotation) {
    Measurement first = atOnce(annotation, points.scene().frame());
    if (!first.isPending()) {
      return first;
    }
    try {
      return annotation.kind() == AnnotationKind.VOLUME ? volume(first) : plane(first);
    } catch (UnmeasurableException e) {
      return first.troubled(String.valueOf(e.getMessage()));
    }
  }

  private PointStream near(BoundingBox region) {
    return points.within(region::intersects, points.job().progress());
  }

  private Measurement volume(Measurement blank) {
    Annotation annotation = blank.annotation();
    double level = annotation.number(Annotation.BASE) * points.scene().frame().heightScale();
    if (Annotation.LOWEST.equals(annotation.keys().get(Annotation.BASE))) {
      level = blank.corners().stream().mapToDouble(Vector3dc::z).min().orElseThrow();
    }
    VolumeGrid grid = new VolumeGrid(blank.corners(), level);
    CutFillVolume volume =
        grid.measure(
            new StreamedPoints(near(grid.bounds()), false),
            points.scene().hasMeshes() ? new SceneTriangles(points.scene()) : null);
    UnitFormatter units = new UnitFormatter(points.scene().frame());
    MeasuredValue above = units.volume("above", "Above the base", volume.above());
    MeasuredValue below = units.volume("below", "Below the base", volume.below());
    MeasuredValue gaps = UnitFormatter.percent("gaps", "Without points", volume.gapFraction());
    List<MeasuredValue> figures =
        new ArrayList<>(
            List.of(
                above,
                below,
                units.volume("net", "Net", volume.above() - volume.below()),
                units.area("plan_area", "Area in plan", volume.area()),
                gaps));
    if (!Double.isNaN(level)) {
      figures.add(units.height("base_level", "Base level", level));
    }
    Measurement measurement =
        blank.giving(figures, above.text() + " above\n" + below.text() + " below");
    return volume.gapFraction() < NOTABLE_GAPS
        ? measurement
        : measurement.remarking(
            gaps.text() + " of the area has no points, and is bridged from those around it.");
  }

  private Measurement plane(Measurement blank) {
    Annotation annotation = blank.annotation();
    double reach = annotation.number(Annotation.REACH);
    PolygonSlab region =
        blank.corners().isEmpty() ? null : new PolygonSlab(blank.corners(), reach > 0 ? reach : 0);
    FilePosition toward = annotation.toward();
    PlaneFit fit =
        new PlaneFit(
            region,
            annotation.is(Annotation.ROBUST),
            toward == null ? null : points.scene().frame().toWorking(toward.array()),
            tolerance);
    PlaneFitResult planeFitResult =
        fit.of(new StreamedPoints(region == null ? points : near(region.bounds()), true));
    Measurement measurement =
        described(blank, planeFitResult)
            .withPlane(
                new Measurement.ReferencePlane(
                    planeFitResult, region == null ? 0 : region.halfThickness()));
    if (toward != null || planeFitResult.plane().dip() <= FittedPlane.STEEP_DEGREES) {
      return measurement;
    }
    double facing =
        new VertexMeasurements(points.scene().frame())
            .bearingAt(planeFitResult.plane().centroid(), planeFitResult.plane().normal());
    String[] winds = {
      "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
    };
    return measurement.remarking(
        "The plane is steep; its positive side is taken to be the one that faces "
            + winds[(int) Math.round(facing / 45) % winds.length]
            + " (bearing "
            + Math.round(facing) % 360
            + ").");
  }

  private Measurement described(Measurement blank, PlaneFitResult planeFitResult) {
    UnitFormatter units = new UnitFormatter(points.scene().frame());
    FittedPlane plane = planeFitResult.plane();
    MeasuredValue dip = UnitFormatter.degrees("dip", "Dip", plane.dip());
    MeasuredValue rms = units.deviation("rms", "RMS", planeFitResult.rms());
    List<MeasuredValue> figures =
        new ArrayList<>(
            List.of(
                dip,
                UnitFormatter.degrees(
                    "dip_direction",
                    "Dip direction",
                    new VertexMeasurements(points.scene().frame())
                        .bearingAt(plane.centroid(), plane.downhill())),
                rms,
                units.deviation("min", "Lowest", planeFitResult.min()),
                units.deviation("max", "Highest", planeFitResult.max()),
                UnitFormatter.count("points", "Points", planeFitResult.pointCount())));
    if (blank.annotation().is(Annotation.ROBUST)) {
      figures.add(UnitFormatter.count("outliers", "Outliers", planeFitResult.outlierCount()));
    }
    if (Double.isFinite(tolerance)) {
      double share = 1 - planeFitResult.beyondTolerance() / (double) planeFitResult.pointCount();
      figures.add(UnitFormatter.percent("within_tolerance", "Within tolerance", share));
    }
    return blank.giving(figures, "Dip " + dip.text() + "\nRMS " + rms.text());
  }

  private record StreamedPoints(PointStream stream, boolean withVertices)
      implements RereadablePoints {
    private record SinkAdapter<S extends Consumer<PointBatch>>(S sink)
        implements PointStream.BatchSink {
      @Override
      public void accept(int layer, PointBatch batch) {
        sink.accept(batch);
      }
    }

    @Override
    public <S extends Consumer<PointBatch>> List<S> read(Supplier<S> newSink) {
      Supplier<SinkAdapter<S>> holder = () -> new SinkAdapter<>(newSink.get());
      List<SinkAdapter<S>> adapters =
          withVertices
              ? stream.readAll("Measuring", holder)
              : stream.readClouds("Measuring", holder);
      return adapters.stream().map(SinkAdapter::sink).toList();
    }
  }
}
