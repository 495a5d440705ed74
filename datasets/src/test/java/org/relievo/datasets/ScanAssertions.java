package org.relievo.datasets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relievo.datasets.internal.Landmark;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/** Test helpers that read whole sources and compute statistics over their points. */
final class ScanAssertions {
  private ScanAssertions() {}

  static PointBatch readAll(PointSource source) {
    return read(source, source.attributes().stream().map(Attribute::name).toList());
  }

  static PointBatch read(PointSource source, List<String> names) {
    PointBatch all = new PointBatch(source.attributesNamed(names), (int) source.estimatedPoints());
    PointSource.Reader reader = source.reader(names);
    for (int part = 0; part < source.partCount(); part++) {
      reader.read(part, batch -> all.append(batch, 0, batch.size()));
    }
    return all;
  }

  static DoubleSummaryStatistics statistics(
      PointBatch points, IntPredicate chosen, IntToDoubleFunction value) {
    DoubleSummaryStatistics statistics =
        IntStream.range(0, points.size()).filter(chosen).mapToDouble(value).summaryStatistics();
    assertTrue(statistics.getCount() > 0, "no point was chosen");
    return statistics;
  }

  static double mean(PointBatch points, IntPredicate chosen, IntToDoubleFunction value) {
    return statistics(points, chosen, value).getAverage();
  }

  static double rms(PointBatch points, IntPredicate chosen, IntToDoubleFunction value) {
    return Math.sqrt(mean(points, chosen, i -> Math.pow(value.applyAsDouble(i), 2)));
  }

  static void assertOnSurface(PointBatch points, List<Landmark> landmarks, double tolerance) {
    for (Landmark landmark : landmarks) {
      IntToDoubleFunction squaredDistance =
          i -> {
            double x = points.x()[i] - landmark.x();
            double y = points.y()[i] - landmark.y();
            double z = points.z()[i] - landmark.z();
            return x * x + y * y + z * z;
          };
      double nearest = Math.sqrt(statistics(points, i -> true, squaredDistance).getMin());
      assertEquals(0, nearest, tolerance, landmark.name());
    }
  }
}
