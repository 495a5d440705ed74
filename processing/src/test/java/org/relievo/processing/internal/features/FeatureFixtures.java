package org.relievo.processing.internal.features;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.scene.PointFilter;

/** Builds seeded test clouds, and derives attributes for them. */
final class FeatureFixtures {
  static final long AMPLE_MEMORY = 1 << 30;
  static final List<PointFeature> LOCAL_FEATURES = List.of(PointFeature.values()).subList(0, 6);

  private FeatureFixtures() {}

  /** Each point is x, y, z and, if it has a fourth number, a class. */
  static PointBatch of(int size, Function<Random, double[]> next) {
    Random random = new Random(size);
    PointBatch points =
        new PointBatch(List.of(new Attribute("classification", Attribute.Type.UINT8)), size);
    for (int i = 0; i < size; i++) {
      double[] point = next.apply(random);
      points.x()[i] = point[0];
      points.y()[i] = point[1];
      points.z()[i] = point[2];
      points.column("classification").set(i, point.length > 3 ? point[3] : 1);
    }
    points.setSize(size);
    return points;
  }

  static PointBatch surface(int size, double side, DoubleBinaryOperator height) {
    return of(
        size,
        random -> {
          double x = side * random.nextDouble();
          double y = side * random.nextDouble();
          return new double[] {x, y, height.applyAsDouble(x, y)};
        });
  }

  static double[] onSphere(Random random, double radius, double x, double y, double z) {
    double up = 2 * random.nextDouble() - 1;
    double turn = 2 * Math.PI * random.nextDouble();
    double out = radius * Math.sqrt(1 - up * up);
    return new double[] {x + out * Math.cos(turn), y + out * Math.sin(turn), z + radius * up};
  }

  static FeatureContext context(
      PointFilter filter, long memory, int threads, PointBatch... clouds) {
    List<PointSource> sources =
        Stream.of(clouds)
            .<PointSource>map(points -> MemorySource.ofCloud("cloud", points))
            .toList();
    return new FeatureContext(sources, filter, memory, threads);
  }

  static FeatureContext context(PointBatch points) {
    return context(PointFilter.ALL, AMPLE_MEMORY, 2, points);
  }

  static FeatureRequest normals(NormalOrientation orientation) {
    return new FeatureRequest(true, List.of(), 16, orientation);
  }

  /** The points of all sources, with all attributes. */
  static PointBatch derive(FeatureContext context, FeatureRequest request) {
    try (DerivedSources derived = context.derive(request, PointMask.NONE)) {
      PointBatch all = new PointBatch(derived.sources().get(0).attributes(), 0);
      for (PointSource source : derived.sources()) {
        PointSource.Reader reader =
            source.reader(source.attributes().stream().map(Attribute::name).toList());
        for (int part = 0; part < source.partCount(); part++) {
          reader.read(part, batch -> all.append(batch, 0, batch.size()));
        }
      }
      return all.copy();
    }
  }

  static double[] values(PointBatch points, PointFeature feature) {
    return derive(context(points), request(feature)).column(feature.attributeName()).doubles();
  }

  static double normalDot(PointBatch points, int i, double x, double y, double z) {
    return points.column("nx").get(i) * x
        + points.column("ny").get(i) * y
        + points.column("nz").get(i) * z;
  }

  static FeatureRequest request(PointFeature feature) {
    return new FeatureRequest(
        false,
        List.of(feature),
        FeatureRequest.DEFAULT_NEIGHBORS,
        NormalOrientation.OrientationMode.AUTO);
  }
}
