package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.Welding;
import org.relievo.processing.internal.neighbours.PointNormals;

/**
 * A surface of any form through a cloud that fits in memory. It is consistently wound, no edge has
 * more than two triangles, and small holes are closed.
 */
public final class SolidSurface {
  private static final int BYTES_PER_POINT = 256;
  private static final int MOST_POINTS = 80_000_000;
  private static final int NORMAL_NEIGHBOURS = 12;

  private final Resources resources;
  private PointBatch points = new PointBatch(List.of(Triangles.NUMBER), 0);

  public SolidSurface(Resources resources) {
    this.resources = resources;
  }

  /** How many points fit so many bytes. */
  public static long capacity(long memory) {
    return Math.min(MOST_POINTS, memory / BYTES_PER_POINT);
  }

  /** Takes finite points with a {@link Triangles#NUMBER}, from any thread. */
  public synchronized void add(PointBatch batch) {
    points.append(batch, 0, batch.size());
  }

  /**
   * The triangles, once at least three distinct points are added.
   *
   * @param toward a place that the surface was seen from, or null
   */
  public synchronized Triangles triangulate(double @Nullable [] toward) {
    points = Sorting.byNumber(points);
    int[] first = Welding.representatives(points);
    int[] distinct = IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
    points.gather(points, distinct, distinct.length);
    Skin skin = Skin.of(points, resources.workers());
    float[] normals = PointNormals.of(skin.points(), NORMAL_NEIGHBOURS, resources.workers());
    HalfEdges mesh = new BallPivoting(skin, normals, resources.meter()).run();
    new Holes(skin, mesh).close();
    int[] corners = Pieces.outward(skin.points(), mesh, toward);
    int[] numbers = points.column(Triangles.NUMBER.name()).ints();
    Arrays.setAll(corners, i -> numbers[corners[i]]);
    Triangles triangles = new Triangles(1, resources);
    triangles.add(0, corners);
    return triangles;
  }
}
