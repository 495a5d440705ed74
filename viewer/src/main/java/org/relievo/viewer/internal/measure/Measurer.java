package org.relievo.viewer.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.measure.Flatness;
import org.relievo.processing.internal.measure.Passes;
import org.relievo.processing.internal.measure.Plane;
import org.relievo.processing.internal.measure.PlaneFit;
import org.relievo.processing.internal.measure.Slab;
import org.relievo.processing.internal.measure.UnmeasurableException;
import org.relievo.processing.internal.measure.Volume;
import org.relievo.processing.internal.measure.VolumeGrid;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Measures annotations in a scene. Exaggeration plays no part.
 *
 * @param near gives at least the points in a box of the working frame; null asks for all of them
 * @param tolerance for planes; infinite if there is none
 */
public record Measurer(
    Scene scene, Function<double @Nullable [], PointFeed> near, double tolerance) {
  /** With more of a volume's area than this in gaps, the user is told. */
  private static final double NOTABLE_GAPS = 0.005;

  public static double toleranceOf(Settings settings) {
    return settings.get(Table.TOLERANCE).orElse(Double.POSITIVE_INFINITY);
  }

  /** All that can be said without reading points, so a volume or a plane is left pending. */
  public static Finding atOnce(Annotation annotation, WorkingFrame frame) {
    Finding blank = Finding.blank(annotation, frame);
    if (!blank.corners().stream().allMatch(Vector3dc::isFinite)) {
      return blank.troubled("it has no place in this coordinate system; correct its coordinates");
    }
    Shapes shapes = new Shapes(frame);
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

  public Finding measure(Annotation annotation) {
    Finding first = atOnce(annotation, scene.frame());
    if (!first.isPending()) {
      return first;
    }
    try {
      return annotation.kind() == Mark.VOLUME ? volume(first) : plane(first);
    } catch (UnmeasurableException e) {
      return first.troubled(String.valueOf(e.getMessage()));
    }
  }

  private Finding volume(Finding blank) {
    Annotation annotation = blank.annotation();
    double level = annotation.number(Annotation.BASE) * scene.frame().heightScale();
    if (Annotation.LOWEST.equals(annotation.keys().get(Annotation.BASE))) {
      level = blank.corners().stream().mapToDouble(Vector3dc::z).min().orElseThrow();
    }
    VolumeGrid grid = new VolumeGrid(blank.corners(), level);
    Volume volume =
        grid.measure(
            new FeedPasses(near.apply(grid.box()), false),
            scene.hasMeshes() ? new SceneTriangles(scene) : null);
    Units units = new Units(scene.frame());
    Figure above = units.volume("above", "Above the base", volume.above());
    Figure below = units.volume("below", "Below the base", volume.below());
    Figure gaps = Units.percent("gaps", "Without points", volume.gaps());
    List<Figure> figures =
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
    Finding finding = blank.giving(figures, above.text() + " above\n" + below.text() + " below");
    return volume.gaps() < NOTABLE_GAPS
        ? finding
        : finding.remarking(
            gaps.text() + " of the area has no points, and is bridged from those around it.");
  }

  private Finding plane(Finding blank) {
    Annotation annotation = blank.annotation();
    double reach = annotation.number(Annotation.REACH);
    Slab region =
        blank.corners().isEmpty() ? null : new Slab(blank.corners(), reach > 0 ? reach : 0);
    Place toward = annotation.toward();
    PlaneFit fit =
        new PlaneFit(
            region,
            annotation.is(Annotation.ROBUST),
            toward == null ? null : scene.frame().toWorking(toward.array()),
            tolerance);
    Flatness flatness =
        fit.of(new FeedPasses(near.apply(region == null ? null : region.box()), true));
    Finding finding =
        described(blank, flatness)
            .withPlane(new Finding.Fit(flatness, region == null ? 0 : region.reach()));
    if (toward != null || flatness.plane().dip() <= Plane.STEEP_DEGREES) {
      return finding;
    }
    double facing =
        new Shapes(scene.frame()).bearingAt(flatness.plane().centroid(), flatness.plane().normal());
    String[] winds = {
      "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
    };
    return finding.remarking(
        "The plane is steep; its positive side is taken to be the one that faces "
            + winds[(int) Math.round(facing / 45) % winds.length]
            + " (bearing "
            + Math.round(facing) % 360
            + ").");
  }

  private Finding described(Finding blank, Flatness flatness) {
    Units units = new Units(scene.frame());
    Plane plane = flatness.plane();
    Figure dip = Units.degrees("dip", "Dip", plane.dip());
    Figure rms = units.deviation("rms", "RMS", flatness.rms());
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                dip,
                Units.degrees(
                    "dip_direction",
                    "Dip direction",
                    new Shapes(scene.frame()).bearingAt(plane.centroid(), plane.downhill())),
                rms,
                units.deviation("min", "Lowest", flatness.min()),
                units.deviation("max", "Highest", flatness.max()),
                Units.count("points", "Points", flatness.points())));
    if (blank.annotation().is(Annotation.ROBUST)) {
      figures.add(Units.count("outliers", "Outliers", flatness.outliers()));
    }
    if (Double.isFinite(tolerance)) {
      double share = 1 - flatness.beyond() / (double) flatness.points();
      figures.add(Units.percent("within_tolerance", "Within tolerance", share));
    }
    return blank.giving(figures, "Dip " + dip.text() + "\nRMS " + rms.text());
  }

  private record FeedPasses(PointFeed feed, boolean withVertices) implements Passes {
    private record Held<S extends Consumer<PointBatch>>(S sink) implements PointFeed.Sink {
      @Override
      public void accept(int layer, PointBatch batch) {
        sink.accept(batch);
      }
    }

    @Override
    public <S extends Consumer<PointBatch>> List<S> read(Supplier<S> newSink) {
      Supplier<Held<S>> holder = () -> new Held<>(newSink.get());
      List<Held<S>> held =
          withVertices ? feed.readAll("Measuring", holder) : feed.readClouds("Measuring", holder);
      return held.stream().map(Held::sink).toList();
    }
  }
}
