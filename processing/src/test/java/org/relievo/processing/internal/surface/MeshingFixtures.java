package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** Seeded, numbered clouds. */
final class MeshingFixtures {
  private MeshingFixtures() {}

  /** Points from their index and a seeded generator. A null is skipped. */
  static PointBatch of(int count, BiFunction<Integer, Random, double[]> place) {
    Random random = new Random(count);
    PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), count);
    int size = 0;
    for (int i = 0; i < count; i++) {
      double[] xyz = place.apply(i, random);
      if (xyz != null) {
        new Vec().set(xyz[0], xyz[1], xyz[2]).store(points, size);
        points.column(SpilledTriangles.POINT_NUMBER.name()).set(size, size);
        size++;
      }
    }
    points.setSize(size);
    return points;
  }

  static double[] at(double x, double y, double z) {
    return new double[] {x, y, z};
  }

  static double[] onSphere(Random random, double radius, double east) {
    Vec way = new Vec().set(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    way.normalize().scale(radius);
    return at(east + way.x, way.y, way.z);
  }

  static MinHashSample sample(PointBatch points) {
    MinHashSample sample = new MinHashSample();
    sample.add(points);
    return sample;
  }

  static MeshingResources resources(int threads, long memory, Path scratch) {
    return new MeshingResources(
        new JobContext(new Workers(threads), new MemoryBudget(memory), Progress.NONE), scratch);
  }
}
