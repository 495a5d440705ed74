package org.relievo.processing.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.joml.Vector3dc;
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
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.stats.FrameChooser;
import org.relievo.processing.internal.surface.BallPivotingMesher;
import org.relievo.processing.internal.surface.CloudShape;
import org.relievo.processing.internal.surface.DelaunayMesher;
import org.relievo.processing.internal.surface.EdgeLengthLimit;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.surface.MeshingResources;
import org.relievo.processing.internal.surface.ProjectionPlane;
import org.relievo.processing.internal.surface.SpilledTriangles;

/**
 * Builds a mesh through a scene's points and writes it as PLY or OBJ, for {@code relievo mesh}.
 *
 * @param method null to choose it from the points
 * @param prefersGround whether the ground method uses only the ground class, if there is one
 * @param maxEdge in working units, or 0 to take it from the spacing
 * @param toward a viewpoint in file coordinates that the triangles should face, or null for the
 *     stations, if they are known
 */
public record MeshingJob(
    @Nullable MeshingMethod method,
    boolean prefersGround,
    double maxEdge,
    double @Nullable [] toward,
    JobContext job) {

  private static final String MORE_HEAP = "give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g";

  /**
   * What was written, and how it was made.
   *
   * @param onlyGround whether only the ground class was used, although no filter asked for that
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

  /** The points and the method, which are chosen before any triangle is built. */
  private record MeshingPlan(
      NumberedPoints points, MeshingMethod method, boolean onlyGround, CloudShape shape) {}

  private record Triangulation(
      SpilledTriangles triangles,
      @Nullable ProjectionPlane plane,
      @Nullable EdgeLengthLimit limit) {}

  /** Writes and commits the file. The review gets the warnings first, and may throw. */
  public MeshingResult write(Scene scene, OutputFile file, Consumer<List<String>> review) {
    Scene clouds = scene.mapLayers(layer -> layer.withPoints(withoutFaces(layer.source()), null));
    MeshingPlan plan = plan(number(clouds));
    Path folder = Objects.requireNonNull(file.path().toAbsolutePath().getParent());
    Triangulation triangulation = build(plan, folder);
    try (SpilledTriangles triangles = triangulation.triangles()) {
      if (triangles.count() == 0) {
        throw error(scene, "no triangle fits between the points; try " + remedy(plan.method()));
      }
      write(plan.points(), triangles, file, review);
      return new MeshingResult(
          triangles.usedPoints().cardinality(),
          triangles.count(),
          plan.method(),
          plan.onlyGround(),
          triangulation.plane(),
          triangulation.limit(),
          plan.points().scene.frame().unit());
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
    Scene unfiltered = points.scene.mapLayers(layer -> layer.withFilter(PointFilter.ALL));
    ExportJob export = OrderedWriter.jobFor(unfiltered, unfiltered.sources(), file, job);
    try (Exporter exporter = ExportFormat.of(file.path()).start(export)) {
      BitSet vertices = triangles.usedPoints();
      BiFunction<Integer, Integer, BitSet> unused =
          (layer, part) -> points.notIn(vertices, layer, part);
      new OrderedWriter(unfiltered, export, exporter, unused, null, false).run();
      PointBatch none = new PointBatch(List.of(), 0);
      triangles.forEachTile(corners -> exporter.writeFaces(new Mesh(none, corners), 0));
      List<String> warnings = new ArrayList<>(points.scene.warnings());
      exporter.finish().forEach(warning -> warnings.add(file.path() + ": " + warning));
      review.accept(warnings);
      file.commit();
    }
  }

  /** Numbers the points, in a frame that is true on the ground if theirs is not. */
  private NumberedPoints number(Scene scene) {
    PointStream stream = new PointStream(scene, List.of(), job);
    NumberedPoints points = new NumberedPoints(FrameChooser.byCrsAndPosition(stream), job);
    MinHashSample sample = points.sample(false);
    boolean unknown = scene.frame().unit() == null && sample.totalPoints() > 0;
    double aspect = unknown ? new CloudShape(sample.points()).heightToWidth() : 0;
    boolean degrees = DegreeCoordinates.areLikely(scene, aspect);
    return degrees ? new NumberedPoints(DegreeCoordinates.project(stream), job) : points;
  }

  private MeshingPlan plan(NumberedPoints points) {
    Scene scene = points.scene;
    boolean allowed = prefersGround && (method == null || method == MeshingMethod.GROUND);
    boolean hasGround = allowed && points.sample(true).points().size() >= 3;
    MinHashSample sample = points.sample(hasGround);
    requireThreePoints(scene, sample);
    CloudShape shape = new CloudShape(sample.points());
    if (shape.isLine()) {
      String which = hasGround ? "the ground points" : "the points";
      throw error(
          scene,
          which + " lie on one line, so they span no surface; check the filters and the columns");
    }
    MeshingMethod fixed = hasGround ? MeshingMethod.GROUND : method;
    MeshingMethod chosen = fixed == null ? shape.suggestMethod(job.workers()) : fixed;
    if (fixed == null && chosen == MeshingMethod.GROUND && isCeiling(points, shape)) {
      chosen = MeshingMethod.PLANE;
    }
    if (method == null && chosen == MeshingMethod.SOLID && maxEdge > 0) {
      throw error(
          scene,
          "its shape calls for --method 3d, which takes no --max-edge; leave that out, or give --method ground or plane");
    }
    return new MeshingPlan(points, chosen, hasGround, shape);
  }

  /** Whether a level sheet was scanned from below, so that it must not face up as ground does. */
  private static boolean isCeiling(NumberedPoints points, CloudShape shape) {
    Vector3dc station = points.mainStation();
    PointBatch sample = points.sample(false).points();
    return station != null
        && station.z() < PointBatches.bounds(sample, 0, sample.size()).minZ()
        && shape.bestFitPlane(station).normalZ() < 0;
  }

  private static void requireThreePoints(Scene scene, MinHashSample sample) {
    int distinct = sample.points().size();
    long total = sample.totalPoints();
    if (distinct < 3) {
      String found =
          (total == 1 ? "is " : "are ") + StringUtils.pluralize(total, "point", "points");
      found += distinct < total ? " at " + StringUtils.pluralize(distinct, "place", "places") : "";
      String remedy = scene.isFiltered() ? "; loosen the filters" : "; check the file";
      throw error(scene, "a surface needs points at 3 places or more, but there " + found + remedy);
    }
  }

  private Triangulation build(MeshingPlan plan, Path scratch) {
    Scene scene = plan.points().scene;
    MinHashSample sample = plan.points().sample(plan.onlyGround());
    MeshingResources resources = new MeshingResources(job, scratch);
    Vector3dc viewpoint = toward == null ? null : scene.frame().toWorking(toward);
    try {
      if (plan.method() == MeshingMethod.SOLID) {
        requireMemory(scene, sample.totalPoints());
        BallPivotingMesher mesher = new BallPivotingMesher(resources);
        plan.points().stream(false, mesher::add);
        return new Triangulation(
            mesher.triangulate(viewpoint, plan.points()::stationOf), null, null);
      }
      Vector3dc faced = viewpoint == null ? plan.points().mainStation() : viewpoint;
      boolean level = plan.method() == MeshingMethod.GROUND;
      ProjectionPlane plane = level ? ProjectionPlane.HORIZONTAL : plan.shape().bestFitPlane(faced);
      try (DelaunayMesher mesher = new DelaunayMesher(sample, plane, maxEdge, resources)) {
        plan.points().stream(plan.onlyGround(), mesher::add);
        EdgeLengthLimit limit = mesher.edgeLimit();
        return new Triangulation(mesher.triangulate(limit), plane, limit);
      }
    } catch (OutOfMemoryError e) {
      String remedy = maxEdge > 0 ? "choose a shorter --max-edge, " : "";
      remedy += "thin it with relievo convert --spacing, or " + MORE_HEAP;
      throw new RelievoException(scene.name() + ": out of memory; " + remedy, e);
    }
  }

  private void requireMemory(Scene scene, long points) {
    long budget = job.memory().forOutOfCore();
    long maxPoints = BallPivotingMesher.maxPoints(budget);
    if (points > maxPoints) {

      String remedy = budget < job.memory().bytes() ? MORE_HEAP : "raise --memory";
      throw error(
          scene,
          String.format(
              Locale.ROOT,
              "has %,d points, and --method 3d has memory for %,d; thin it first with relievo convert --spacing D -o thinned.ply, or %s",
              points,
              maxPoints,
              remedy));
    }
  }

  private static String remedy(MeshingMethod method) {
    return switch (method) {
      case GROUND -> "a longer --max-edge, or --method plane if they stand upright";
      case PLANE -> "a longer --max-edge";
      case SOLID -> "--method ground or plane";
    };
  }

  private static RelievoException error(Scene scene, String message) {
    return new RelievoException(scene.name() + ": " + message);
  }
}
