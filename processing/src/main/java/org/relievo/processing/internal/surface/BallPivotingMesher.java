package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.neighbors.PointNormals;

/**
 * A surface of any form through a cloud that fits in memory. It is consistently wound, no edge has
 * more than two triangles, and small holes are closed.
 */
public final class BallPivotingMesher {
  private static final int BYTES_PER_POINT = 256;
  private static final int MOST_POINTS = 80_000_000;
  private static final int NORMAL_NEIGHBOURS = 12;

  private final MeshingResources resources;
  private PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);

  public BallPivotingMesher(MeshingResources resources) {
    this.resources = resources;
  }

  /** How many points fit so many bytes. */
  public static long maxPoints(long memory) {
    return Math.min(MOST_POINTS, memory / BYTES_PER_POINT);
  }

  /** Takes finite points with a {@link SpilledTriangles#POINT_NUMBER}, from any thread. */
  public synchronized void add(PointBatch batch) {
    points.append(batch, 0, batch.size());
  }

  /**
   * The triangles, once at least three distinct points are added.
   *
   * @param toward a place that the surface was seen from, or null
   */
  public synchronized SpilledTriangles triangulate(double @Nullable [] toward) {
    points = ArraySorting.byNumber(points);
    int[] first = VertexWelding.representatives(points);
    int[] distinct = IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
    points.gather(points, distinct, distinct.length);
    SmoothedCloud smoothedCloud = SmoothedCloud.of(points, resources.job().workers());
    float[] normals =
        PointNormals.of(smoothedCloud.points(), NORMAL_NEIGHBOURS, resources.job().workers());
    HalfEdgeMesh mesh = new BallPivoting(smoothedCloud, normals, resources.job().progress()).run();
    new HoleFiller(smoothedCloud, mesh).fillSmallHoles();
    int[] corners = MeshComponents.orientedTriangles(smoothedCloud.points(), mesh, toward);
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    Arrays.setAll(corners, i -> numbers[corners[i]]);
    SpilledTriangles triangles = new SpilledTriangles(1, resources);
    triangles.add(0, corners);
    return triangles;
  }
}
