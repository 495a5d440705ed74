package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.neighbors.PointNormals;

/**
 * Builds a mesh of any shape through a cloud that fits in memory, by {@link BallPivoting}. The mesh
 * is consistently wound, no edge has more than two triangles, and small holes are filled.
 */
public final class BallPivotingMesher {
  private static final int BYTES_PER_POINT = 256;
  private static final int MAX_POINTS = 80_000_000;
  private static final int NORMAL_NEIGHBORS = 12;

  private final MeshingResources resources;
  private PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);

  public BallPivotingMesher(MeshingResources resources) {
    this.resources = resources;
  }

  /** The most points that can be meshed in the given number of bytes. */
  public static long maxPoints(long memory) {
    return Math.min(MAX_POINTS, memory / BYTES_PER_POINT);
  }

  /** Adds finite points that have a {@link SpilledTriangles#POINT_NUMBER}, from any thread. */
  public synchronized void add(PointBatch batch) {
    points.append(batch, 0, batch.size());
  }

  /**
   * Builds the mesh from three or more distinct points. It faces the viewpoint, if given.
   *
   * @param stationOf gives the station of the point with a number, or null. With no viewpoint, each
   *     connected component faces the stations of its points
   */
  public synchronized SpilledTriangles triangulate(
      @Nullable Vector3dc viewpoint, IntFunction<@Nullable Vector3dc> stationOf) {
    points = ArraySorting.byNumber(points);
    VertexWelding.removeDuplicates(points);
    SmoothedCloud cloud = SmoothedCloud.of(points, resources.job().workers());
    float[] normals = PointNormals.of(cloud.points(), NORMAL_NEIGHBORS, resources.job().workers());
    HalfEdgeMesh mesh = new BallPivoting(cloud, normals, resources.job().progress()).run();
    new HoleFiller(cloud, mesh).fillSmallHoles();
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    int[] corners =
        new MeshComponents(cloud.points(), mesh, viewpoint, i -> stationOf.apply(numbers[i]))
            .orientedTriangles();
    Arrays.setAll(corners, i -> numbers[corners[i]]);
    SpilledTriangles triangles = new SpilledTriangles(1, resources);
    triangles.add(0, corners);
    return triangles;
  }
}
