package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.setPosition;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.MinHashSample;

/** Builds seeded test clouds whose points are numbered. */
final class MeshingFixtures {
  private MeshingFixtures() {}

  /** Makes each point from its index and a seeded generator, skipping nulls. */
  static PointBatch of(int count, BiFunction<Integer, Random, double[]> position) {
    Random random = new Random(count);
    PointBatch points = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), count);
    int size = 0;
    for (int i = 0; i < count; i++) {
      double[] xyz = position.apply(i, random);
      if (xyz != null) {
        setPosition(points, size, new Vector3d(xyz));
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
    Vector3d direction =
        new Vector3d(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    direction.normalize().mul(radius);
    return at(east + direction.x, direction.y, direction.z);
  }

  static MinHashSample sample(PointBatch points) {
    MinHashSample sample = new MinHashSample(60_000);
    sample.add(points);
    return sample;
  }

  static MeshingResources resources(int threads, long memory, Path scratch) {
    return new MeshingResources(
        new JobContext(new Workers(threads), new MemoryBudget(memory), Progress.NONE), scratch);
  }
}
