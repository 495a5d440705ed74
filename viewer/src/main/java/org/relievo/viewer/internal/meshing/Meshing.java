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
import org.relievo.io.internal.MemorySource;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.text.Words;
import org.relievo.processing.internal.surface.DelaunaySurface;
import org.relievo.processing.internal.surface.EdgeLimit;
import org.relievo.processing.internal.surface.Method;
import org.relievo.processing.internal.surface.Plane;
import org.relievo.processing.internal.surface.Resources;
import org.relievo.processing.internal.surface.Sample;
import org.relievo.processing.internal.surface.Shape;
import org.relievo.processing.internal.surface.SolidSurface;
import org.relievo.processing.internal.surface.Triangles;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;

/**
 * Builds a surface through a scene's points, and writes it as PLY or OBJ.
 *
 * @param method null to choose it from the points
 * @param prefersGround whether a ground surface leaves out all else where there is a ground class
 * @param maxEdge in working units, or 0 to take it from the spacing
 * @param toward a place in file coordinates that faces should look to, or null
 */
public record Meshing(
    @Nullable Method method,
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
  public record Result(
      long vertices,
      long triangles,
      Method method,
      boolean onlyGround,
      @Nullable Plane plane,
      @Nullable EdgeLimit limit,
      @Nullable Unit unit) {}

  /** What is known before any triangle is made. */
  private record Plan(NumberedPoints points, Method method, boolean onlyGround, Shape shape) {
    Scene scene() {
      return points.scene();
    }

    Sample sample() {
      return points.sample(onlyGround);
    }
  }

  private record Surface(Triangles triangles, @Nullable Plane plane, @Nullable EdgeLimit limit) {}

  /** Writes and commits the file. The review gets the warnings first, and may throw. */
  public Result write(Scene scene, OutputFile file, Consumer<List<String>> review) {
    Plan plan = plan(survey(withoutFaces(scene)));
    Surface surface = build(plan, Objects.requireNonNull(file.path().toAbsolutePath().getParent()));
    try (Triangles triangles = surface.triangles()) {
      if (triangles.count() == 0) {
        throw noTriangles(plan);
      }
      new SurfaceWriter(plan.points(), file, workers, progress).write(triangles, review);
      return new Result(
          triangles.vertices().cardinality(),
          triangles.count(),
          plan.method(),
          plan.onlyGround(),
          surface.plane(),
          surface.limit(),
          plan.scene().frame().unit());
    }
  }

  private static Scene withoutFaces(Scene scene) {
    List<PointSource> clouds = scene.layers().stream().map(Meshing::withoutFaces).toList();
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
      Sample sample = points.sample(false);
      if (unit != null
          || scene.frame().yUp()
          || sample.seen() == 0
          || !(new Shape(sample.points()).aspect() > Degrees.NEEDLE_ASPECT)) {
        return points;
      }
    }
    return new NumberedPoints(Degrees.flatten(scene, workers, progress), workers, progress);
  }

  private Plan plan(NumberedPoints points) {
    Scene scene = points.scene();
    boolean hasGround =
        (method == null || method == Method.GROUND)
            && prefersGround
            && points.sample(true).points().size() >= 3;
    Sample sample = points.sample(hasGround);
    refuseTooFew(scene, sample);
    Shape shape = new Shape(sample.points());
    if (shape.isLine()) {
      throw new RelievoException(
          scene.name()
              + (hasGround ? ": the ground points" : ": the points")
              + " lie on one line, so they span no surface; check the filters and the columns");
    }
    Method chosen = hasGround ? Method.GROUND : method == null ? shape.method(workers) : method;
    if (method == null && chosen == Method.SOLID && maxEdge > 0) {
      throw new RelievoException(
          scene.name()
              + ": its shape calls for --method 3d, which takes no --max-edge; leave that out, or"
              + " give --method ground or plane");
    }
    return new Plan(points, chosen, hasGround, shape);
  }

  private static void refuseTooFew(Scene scene, Sample sample) {
    int places = sample.points().size();
    if (places >= 3) {
      return;
    }
    String have = Words.count(sample.seen(), "point", "points");
    throw new RelievoException(
        scene.name()
            + ": a surface needs points at 3 places or more, but there "
            + (sample.seen() == 1 ? "is " : "are ")
            + have
            + (places < sample.seen() ? " at " + Words.count(places, "place", "places") : "")
            + (scene.filter().isSelective() ? "; loosen the filters" : "; check the file"));
  }

  private Surface build(Plan plan, Path scratch) {
    long budget = Math.min(memory, Runtime.getRuntime().maxMemory() / 3 * 2);
    Resources resources =
        new Resources(
            workers, budget, scratch, (done, total) -> progress.report("meshing", done, total));
    double[] viewpoint = null;
    if (toward != null) {
      Vector3d working = plan.scene().frame().toWorking(toward);
      viewpoint = new double[] {working.x, working.y, working.z};
    }
    try {
      if (plan.method() == Method.SOLID) {
        refuseTooMany(plan, budget);
        SolidSurface solid = new SolidSurface(resources);
        plan.points().feed(false, solid::add);
        return new Surface(solid.triangulate(viewpoint), null, null);
      }
      Plane plane = plan.method() == Method.GROUND ? Plane.GROUND : plan.shape().plane(viewpoint);
      try (DelaunaySurface sheet = new DelaunaySurface(plan.sample(), plane, maxEdge, resources)) {
        plan.points().feed(plan.onlyGround(), sheet::add);
        EdgeLimit limit = sheet.edgeLimit();
        return new Surface(sheet.triangulate(limit), plane, limit);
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

  private void refuseTooMany(Plan plan, long budget) {
    long most = SolidSurface.capacity(budget);
    if (plan.sample().seen() > most) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "%s: has %,d points, and --method 3d has memory for %,d; thin it first with relievo"
                  + " convert --spacing D -o thinned.ply, or %s",
              plan.scene().name(),
              plan.sample().seen(),
              most,
              budget < memory
                  ? "give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g"
                  : "raise --memory"));
    }
  }

  private RelievoException noTriangles(Plan plan) {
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
