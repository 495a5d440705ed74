package org.relievo.processing.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.surface.BallPivotingMesher;
import org.relievo.processing.internal.surface.CloudShape;
import org.relievo.processing.internal.surface.DelaunayMesher;
import org.relievo.processing.internal.surface.EdgeLengthLimit;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.surface.MeshingResources;
import org.relievo.processing.internal.surface.MinHashSample;
import org.relievo.processing.internal.surface.ProjectionPlane;
import org.relievo.processing.internal.surface.SpilledTriangles;

/**
 * Builds a surface through a scene's points, and writes it as PLY or OBJ.
 *
 * @param method null to choose it from the points
 * @param prefersGround whether a ground surface leaves out all else where there is a ground class
 * @param maxEdge in working units, or 0 to take it from the spacing
 * @param toward a place in file coordinates that faces should look to, or null
 */
public record MeshingJob(
    @Nullable MeshingMethod method,
    boolean prefersGround,
    double maxEdge,
    double @Nullable [] toward,
    JobContext job) {

  /**
   * What was written, and how it was made.
   *
   * @param onlyGround whether the ground class was taken without being asked for
   * @param plane null for the 3D method, as is the limit
   * @param unit the working unit, or null if it is unknown
   */
  public record MeshingResult(
      long vertices,
      long triangles,
      MeshingMethod method,
      boolean onlyGround,
      @Nullable ProjectionPlane plane,
      @Nullable EdgeLengthLimit limit,
      @Nullable Unit unit) {}

  /** What is known before any triangle is made. */
  private record MeshingPlan(
      NumberedPoints points, MeshingMethod method, boolean onlyGround, CloudShape shape) {
    Scene scene() {
      return points.scene();
    }

    MinHashSample sample() {
      return points.sample(onlyGround);
    }
  }

  private record Triangulation(
      SpilledTriangles triangles,
      @Nullable ProjectionPlane plane,
      @Nullable EdgeLengthLimit limit) {}

  /** Writes and commits the file. The review gets the warnings first, and may throw. */
  public MeshingResult write(Scene scene, OutputFile file, Consumer<List<String>> review) {
    MeshingPlan plan =
        plan(
            number(scene.mapLayers(layer -> layer.withPoints(withoutFaces(layer.source()), null))));
    Triangulation triangulation =
        build(plan, Objects.requireNonNull(file.path().toAbsolutePath().getParent()));
    try (SpilledTriangles triangles = triangulation.triangles()) {
      if (triangles.count() == 0) {
        throw noTriangles(plan);
      }
      write(plan.points(), triangles, file, review);
      return new MeshingResult(
          triangles.usedPoints().cardinality(),
          triangles.count(),
          plan.method(),
          plan.onlyGround(),
          triangulation.plane(),
          triangulation.limit(),
          plan.scene().frame().unit());
    }
  }

  private static PointSource withoutFaces(PointSource source) {
    Mesh mesh = source.mesh();
    return mesh == null
        ? source
        : new MemorySource(
            source.name(), source.format(), mesh.vertices(), null, source.crs(), source.warnings());
  }

  /** Writes the vertices from their sources, with all their attributes, and then the faces. */
  private void write(
      NumberedPoints points,
      SpilledTriangles triangles,
      OutputFile file,
      Consumer<List<String>> review) {
    Scene unfiltered = points.scene().mapLayers(layer -> layer.withFilter(PointFilter.ALL));
    ExportJob exportJob = OrderedWriter.jobFor(unfiltered, unfiltered.sources(), file, job);
    try (Exporter exporter = ExportFormat.of(file.path()).start(exportJob)) {
      BitSet vertices = triangles.usedPoints();
      new OrderedWriter(
              unfiltered,
              exportJob,
              exporter,
              (layer, part) -> points.notIn(vertices, layer, part),
              null,
              false)
          .run();
      PointBatch none = new PointBatch(List.of(), 0);
      triangles.forEachTile(corners -> exporter.writeFaces(new Mesh(none, corners), 0));
      List<String> warnings = new ArrayList<>(points.scene().warnings());
      exporter.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      file.commit();
    }
  }

  /** Numbers the points, in a frame in metres if they prove to be in degrees. */
  private NumberedPoints number(Scene scene) {
    PointStream stream = new PointStream(scene, List.of(), job);
    NumberedPoints points = new NumberedPoints(DegreeCoordinates.projectIfStated(stream), job);
    MinHashSample sample = points.sample(false);
    boolean degrees =
        scene.frame().unit() == null
            && sample.totalPoints() > 0
            && DegreeCoordinates.areLikely(scene, new CloudShape(sample.points()).heightToWidth());
    return degrees ? new NumberedPoints(DegreeCoordinates.project(stream), job) : points;
  }

  private MeshingPlan plan(NumberedPoints points) {
    Scene scene = points.scene();
    boolean hasGround =
        (method == null || method == MeshingMethod.GROUND)
            && prefersGround
            && points.sample(true).points().size() >= 3;
    MinHashSample sample = points.sample(hasGround);
    refuseTooFew(scene, sample);
    CloudShape shape = new CloudShape(sample.points());
    if (shape.isLine()) {
      throw new RelievoException(
          scene.name()
              + (hasGround ? ": the ground points" : ": the points")
              + " lie on one line, so they span no surface; check the filters and the columns");
    }
    MeshingMethod chosen =
        hasGround
            ? MeshingMethod.GROUND
            : method == null ? shape.suggestMethod(job.workers()) : method;
    if (method == null && chosen == MeshingMethod.SOLID && maxEdge > 0) {
      throw new RelievoException(
          scene.name()
              + ": its shape calls for --method 3d, which takes no --max-edge; leave that out, or"
              + " give --method ground or plane");
    }
    return new MeshingPlan(points, chosen, hasGround, shape);
  }

  private static void refuseTooFew(Scene scene, MinHashSample sample) {
    int places = sample.points().size();
    if (places >= 3) {
      return;
    }
    String have = StringUtils.pluralize(sample.totalPoints(), "point", "points");
    throw new RelievoException(
        scene.name()
            + ": a surface needs points at 3 places or more, but there "
            + (sample.totalPoints() == 1 ? "is " : "are ")
            + have
            + (places < sample.totalPoints()
                ? " at " + StringUtils.pluralize(places, "place", "places")
                : "")
            + (scene.isFiltered() ? "; loosen the filters" : "; check the file"));
  }

  private Triangulation build(MeshingPlan plan, Path scratch) {
    long budget = job.memory().forOutOfCore();
    MeshingResources resources = new MeshingResources(job, scratch);
    double[] viewpoint = null;
    if (toward != null) {
      Vector3d working = plan.scene().frame().toWorking(toward);
      viewpoint = new double[] {working.x, working.y, working.z};
    }
    try {
      if (plan.method() == MeshingMethod.SOLID) {
        refuseTooMany(plan, budget);
        BallPivotingMesher solid = new BallPivotingMesher(resources);
        plan.points().stream(false, solid::add);
        return new Triangulation(solid.triangulate(viewpoint), null, null);
      }
      ProjectionPlane plane =
          plan.method() == MeshingMethod.GROUND
              ? ProjectionPlane.HORIZONTAL
              : plan.shape().bestFitPlane(viewpoint);
      try (DelaunayMesher sheet = new DelaunayMesher(plan.sample(), plane, maxEdge, resources)) {
        plan.points().stream(plan.onlyGround(), sheet::add);
        EdgeLengthLimit limit = sheet.edgeLimit();
        return new Triangulation(sheet.triangulate(limit), plane, limit);
      }
    } catch (OutOfMemoryError e) {
      throw new RelievoException(
          plan.scene().name()
              + ": out of memory; "
              + (maxEdge > 0 ? "choose a shorter --max-edge, " : "")
              + "thin it with relievo convert --spacing, or give Java more with"
              + " RELIEVO_JAVA_OPTIONS=-Xmx8g",
          e);
    }
  }

  private void refuseTooMany(MeshingPlan plan, long budget) {
    long most = BallPivotingMesher.maxPoints(budget);
    if (plan.sample().totalPoints() > most) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "%s: has %,d points, and --method 3d has memory for %,d; thin it first with relievo"
                  + " convert --spacing D -o thinned.ply, or %s",
              plan.scene().name(),
              plan.sample().totalPoints(),
              most,
              budget < job.memory().bytes()
                  ? "give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g"
                  : "raise --memory"));
    }
  }

  private RelievoException noTriangles(MeshingPlan plan) {
    String remedy =
        switch (plan.method()) {
          case GROUND -> "a longer --max-edge, or --method plane if they stand upright";
          case PLANE -> "a longer --max-edge";
          case SOLID -> "--method ground or plane";
        };
    return new RelievoException(
        plan.scene().name() + ": no triangle fits between the points; try " + remedy);
  }
}
