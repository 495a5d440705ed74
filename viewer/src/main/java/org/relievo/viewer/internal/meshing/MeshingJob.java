package org.relievo.viewer.internal.meshing;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.surface.BallPivotingMesher;
import org.relievo.processing.internal.surface.CloudShape;
import org.relievo.processing.internal.surface.DelaunayMesher;
import org.relievo.processing.internal.surface.EdgeLengthLimit;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.surface.MeshingResources;
import org.relievo.processing.internal.surface.MinHashSample;
import org.relievo.processing.internal.surface.ProjectionPlane;
import org.relievo.processing.internal.surface.SpilledTriangles;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.Scene;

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
    long memory,
    Workers workers,
    Progress progress) {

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
    MeshingPlan plan = plan(survey(withoutFaces(scene)));
    Triangulation triangulation =
        build(plan, Objects.requireNonNull(file.path().toAbsolutePath().getParent()));
    try (SpilledTriangles triangles = triangulation.triangles()) {
      if (triangles.count() == 0) {
        throw noTriangles(plan);
      }
      new SurfaceWriter(plan.points(), file, workers, progress).write(triangles, review);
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

  private static Scene withoutFaces(Scene scene) {
    List<PointSource> clouds = scene.layers().stream().map(MeshingJob::withoutFaces).toList();
    return new Scene(clouds, scene.filter(), scene.crs(), scene.frame(), scene.doubt());
  }

  private static PointSource withoutFaces(PointSource source) {
    Mesh mesh = source.mesh();
    return mesh == null
        ? source
        : new MemorySource(
            source.name(), source.format(), mesh.vertices(), null, source.crs(), source.warnings());
  }

  private NumberedPoints survey(Scene scene) {
    Unit unit = scene.frame().unit();
    if (unit == null || !unit.isAngle()) {
      NumberedPoints points = new NumberedPoints(scene, workers, progress);
      MinHashSample sample = points.sample(false);
      if (unit != null
          || scene.frame().yUp()
          || sample.totalPoints() == 0
          || !(new CloudShape(sample.points()).heightToWidth() > DegreeCoordinates.NEEDLE_ASPECT)) {
        return points;
      }
    }
    return new NumberedPoints(
        DegreeCoordinates.flatten(scene, workers, progress), workers, progress);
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
        hasGround ? MeshingMethod.GROUND : method == null ? shape.suggestMethod(workers) : method;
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
            + (scene.filter().isSelective() ? "; loosen the filters" : "; check the file"));
  }

  private Triangulation build(MeshingPlan plan, Path scratch) {
    long budget = Math.min(memory, Runtime.getRuntime().maxMemory() / 3 * 2);
    MeshingResources resources = new MeshingResources(workers, budget, scratch, progress);
    double[] viewpoint = null;
    if (toward != null) {
      Vector3d working = plan.scene().frame().toWorking(toward);
      viewpoint = new double[] {working.x, working.y, working.z};
    }
    try {
      if (plan.method() == MeshingMethod.SOLID) {
        refuseTooMany(plan, budget);
        BallPivotingMesher solid = new BallPivotingMesher(resources);
        plan.points().feed(false, solid::add);
        return new Triangulation(solid.triangulate(viewpoint), null, null);
      }
      ProjectionPlane plane =
          plan.method() == MeshingMethod.GROUND
              ? ProjectionPlane.HORIZONTAL
              : plan.shape().bestFitPlane(viewpoint);
      try (DelaunayMesher sheet = new DelaunayMesher(plan.sample(), plane, maxEdge, resources)) {
        plan.points().feed(plan.onlyGround(), sheet::add);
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
              budget < memory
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
