package org.relievo.processing.internal.surface;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.outofcore.KdPartition;
import org.relievo.processing.internal.outofcore.ParallelSteps;
import org.relievo.processing.internal.outofcore.SpillBuckets;

/**
 * Builds a 2.5D Delaunay mesh over a plane, for a cloud of any size. Points are sorted into tiles,
 * on disk if need be, and the tiles are triangulated in parallel. The result does not depend on the
 * memory or the threads.
 */
public final class DelaunayMesher implements AutoCloseable {
  private static final int TILE_POINTS = 60_000;
  private static final int RECORD_BYTES = 3 * Double.BYTES + Integer.BYTES;

  /** While a tile is being triangulated, including Tinfour's objects and the margin. */
  private static final int WORKING_BYTES_PER_POINT = 600;

  private static final int MAX_MEASURED_TILES = 16;

  private final ProjectionPlane plane;
  private final double maxEdge;
  private final MeshingResources resources;
  private final KdPartition partition;
  private final SpillBuckets buckets;

  /** Plans the tiles from a sample of all the points. With a maxEdge of 0, the spacing decides. */
  public DelaunayMesher(
      MinHashSample sample, ProjectionPlane plane, double maxEdge, MeshingResources resources) {
    this(sample, plane, maxEdge, resources, TILE_POINTS);
  }

  DelaunayMesher(
      MinHashSample sample,
      ProjectionPlane plane,
      double maxEdge,
      MeshingResources resources,
      int tilePoints) {
    this.plane = plane;
    this.maxEdge = maxEdge;
    this.resources = resources;
    PointBatch projected = sample.points().copy();
    plane.project(projected);
    // A tile much narrower than its margins would mostly repeat its neighbours' work.
    double samplesPerTile = (double) tilePoints * projected.size() / sample.totalPoints();
    partition = KdPartition.inPlan(projected, samplesPerTile, 4 * maxEdge);
    buckets =
        new SpillBuckets(partition.tileCount(), resources.memory() / 4, resources.tempFolder());
  }

  /** Adds finite, numbered points from any thread. The batch is projected in place. */
  public void add(PointBatch batch) {
    plane.project(batch);
    int[] numbers = batch.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    long[] keys = new long[batch.size()];
    Arrays.setAll(
        keys, i -> (long) partition.tileOf(batch.x()[i], batch.y()[i], 0, i) << Integer.SIZE | i);
    int[] order = ArraySorting.sortedIndices(keys);
    ByteBuffer records = ByteBuffer.allocate(RECORD_BYTES * order.length);
    for (int at = 0; at < order.length; at++) {
      int i = order[at];
      records.putDouble(batch.x()[i]).putDouble(batch.y()[i]).putDouble(batch.z()[i]);
      records.putInt(numbers[i]);
      int tile = (int) (keys[at] >> Integer.SIZE);
      if (at + 1 == order.length || keys[at + 1] >> Integer.SIZE != tile) {
        buckets.append(tile, records.array(), records.position());
        records.clear();
      }
    }
  }

  /** Derives the edge length limit from the spacing, once all points are added. */
  public EdgeLengthLimit edgeLimit() {
    double[][] radii = new double[Math.min(MAX_MEASURED_TILES, partition.tileCount())][];
    workers()
        .forEach(
            radii.length, i -> radii[i] = neighborRadii(i * partition.tileCount() / radii.length));
    return EdgeLengthLimit.of(
        Arrays.stream(radii).flatMapToDouble(Arrays::stream).toArray(), maxEdge);
  }

  private double[] neighborRadii(int tile) {
    PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);
    load(tile, BoundingBox.INFINITE, points);
    return EdgeLengthLimit.neighborRadii(points);
  }

  /** Builds the triangles, which wind anticlockwise about the plane's normal. */
  public SpilledTriangles triangulate(EdgeLengthLimit limit) {
    SpilledTriangles triangles = new SpilledTriangles(partition.tileCount(), resources);

    JobContext job =
        new JobContext(workers(), resources.job().memory(), resources.job().progress());
    try {
      IntConsumer task = tile -> triangles.add(tile, triangulate(partition.cell(tile), limit));
      ParallelSteps.run(job, "Meshing", partition.tileCount(), () -> task, IntConsumer::accept);
    } catch (RuntimeException | Error e) {
      triangles.close();
      throw e;
    }
    return triangles;
  }

  private int[] triangulate(BoundingBox cell, EdgeLengthLimit limit) {
    BoundingBox buffered = cell.expanded(limit.margin());
    PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);
    for (int tile = 0; tile < partition.tileCount(); tile++) {
      if (partition.cell(tile).intersectsInPlan(buffered)) {
        load(tile, buffered, points);
      }
    }
    return DelaunayTile.triangulate(points, cell, limit);
  }

  /** As many threads as can each hold the largest tile in memory. */
  private Workers workers() {
    long largest = 1;
    for (int tile = 0; tile < partition.tileCount(); tile++) {
      largest = Math.max(largest, buckets.byteCount(tile) / RECORD_BYTES);
    }
    long fitting = resources.memory() / 8 * 5 / (largest * WORKING_BYTES_PER_POINT);
    return new Workers((int) Math.max(1, Math.min(resources.job().workers().threads(), fitting)));
  }

  private void load(int tile, BoundingBox within, PointBatch points) {
    ByteBuffer records = buckets.read(tile);
    int size = points.size();
    points.reserve(size + records.remaining() / RECORD_BYTES);
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    while (records.hasRemaining()) {
      points.x()[size] = records.getDouble();
      points.y()[size] = records.getDouble();
      points.z()[size] = records.getDouble();
      numbers[size] = records.getInt();
      size += KdPartition.containsInPlan(within, points.x()[size], points.y()[size]) ? 1 : 0;
    }
    points.setSize(size);
  }

  @Override
  public void close() {
    buckets.close();
  }
}
