package org.relievo.processing.internal.octree;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/** Synthetic clouds and index requests for the octree tests. */
final class OctreeFixtures {
  static final long AMPLE_MEMORY = 1 << 30;
  static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("classification", Attribute.Type.UINT8),
          new Attribute("tilt", Attribute.Type.INT8),
          new Attribute("red", Attribute.Type.UINT16),
          new Attribute("angle", Attribute.Type.INT16),
          new Attribute("id", Attribute.Type.UINT32),
          new Attribute("height", Attribute.Type.FLOAT32),
          new Attribute("gps_time", Attribute.Type.FLOAT64));

  interface PositionGenerator {
    double[] of(int index, Random random);
  }

  private OctreeFixtures() {}

  static PointBatch points(int size, PositionGenerator positions) {
    Random random = new Random(size);
    PointBatch points = new PointBatch(ATTRIBUTES, size);
    for (int i = 0; i < size; i++) {
      double[] position = positions.of(i, random);
      points.x()[i] = position[0];
      points.y()[i] = position[1];
      points.z()[i] = position[2];
      int bits = random.nextInt();
      double[] values = {
        bits & 0x83,
        (byte) bits,
        bits >>> 16,
        (short) bits,
        (double) Integer.toUnsignedLong(bits),
        i % 100 == 0 ? Double.NaN : random.nextFloat(),
        random.nextDouble()
      };
      for (int column = 0; column < values.length; column++) {
        points.columns().get(column).set(i, values[column]);
      }
    }
    points.setSize(size);
    return points;
  }

  static PointSource cloud(int size, PositionGenerator positions) {
    return MemorySource.ofCloud("cloud", points(size, positions));
  }

  /** Hills far from the origin, much denser towards one corner. */
  static double[] hills(int index, Random random) {
    double x = 900 * Math.pow(random.nextDouble(), index % 2 == 0 ? 1 : 4);
    double y = 600 * Math.pow(random.nextDouble(), index % 2 == 0 ? 1 : 4);
    return new double[] {500_000 + x, 4_000_000 + y, 20 * Math.sin(x / 50) * Math.cos(y / 70)};
  }

  static List<String> names(PointSource source) {
    return source.attributes().stream().map(Attribute::name).toList();
  }

  /** A mutable index request. By default it holds every attribute, and builds in the cache. */
  static final class RequestBuilder {
    final PointSource source;
    final AtomicLong pointsRead = new AtomicLong();
    IndexCache cache;
    List<String> columns;
    @Nullable Path file;
    String variant = "";
    long memory = AMPLE_MEMORY;
    boolean inMemory;
    Progress progress = (step, done, total) -> {};

    RequestBuilder(PointSource source, Path folder) {
      this.source = source;
      cache = new IndexCache(folder, AMPLE_MEMORY);
      columns = names(source);
    }

    PointOctree addColumns(PointOctree base, PointSource derived, String... names) {
      JobContext job = new JobContext(new Workers(2), new MemoryBudget(memory), progress);
      return ExtraColumnsBuilder.addColumns(base, derived, List.of(names), inMemory, cache, job);
    }

    PointOctree open() {
      return OctreeIndexer.open(
          new IndexRequest(
              source,
              file,
              variant,
              columns,
              memory,
              inMemory,
              cache,
              new Workers(2),
              progress,
              batch -> pointsRead.addAndGet(batch.size())));
    }
  }
}
