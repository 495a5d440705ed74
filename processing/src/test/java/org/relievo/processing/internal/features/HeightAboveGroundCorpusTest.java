package org.relievo.processing.internal.features;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.processing.internal.geometry.PointBatches;

/** Compares heights above the estimated ground with those above the publishers' ground class. */
@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class HeightAboveGroundCorpusTest {
  @ParameterizedTest
  @CsvSource({
    "scenes/village_rgb.laz, 1, 0.995",
    "scenes/delft_city.laz, 1, 0.99",
    "scenes/autzen_park_rgb.laz, 0.3048, 0.97",
    "scenes/conifer_forest.laz, 1, 0.995",
    "scenes/topography_terrain.laz, 1, 0.93",
    "las/megaplot.laz, 1, 0.98"
  })
  void mostHeightsAreWithinHalfAMeter(String name, double unit, double minFraction) {
    PointBatch points;
    try (PointSource source = Sources.open(Path.of(System.getenv("RELIEVO_CORPUS"), name))) {
      List<String> columns = List.of(Attributes.CLASSIFICATION);
      points = new PointBatch(source.attributesNamed(columns), 0);
      PointSource.Reader reader = source.reader(columns);
      for (int part = 0; part < source.partCount(); part++) {
        reader.read(part, batch -> points.append(batch, 0, batch.size()));
      }
    }
    for (double[] axis : List.of(points.x(), points.y(), points.z())) {
      Arrays.setAll(axis, i -> axis[i] * unit);
    }
    double[] expected = FeatureFixtures.values(points, PointFeature.HEIGHT_ABOVE_GROUND);
    double[] actual =
        FeatureFixtures.values(PointBatches.positions(points), PointFeature.HEIGHT_ABOVE_GROUND);
    double[] errors =
        IntStream.range(0, points.size())
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .toArray();
    double fraction =
        Arrays.stream(errors).filter(error -> error <= 0.5).count() / (double) errors.length;
    double rms =
        Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElseThrow());
    System.out.printf(
        Locale.ROOT, "%s: RMS %.2f m, %.1f%% within 0.5 m%n", name, rms, 100 * fraction);
    assertTrue(fraction >= minFraction, fraction + " within 0.5 m");
  }
}
