package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.SampledShapes;

/**
 * A still from a level of detail, beside the picture that {@code render} makes from every point.
 */
class StillDetailTest {
  private static final String VIEW =
      "legend=off scale-bar=off compass=off size=200x150 camera=top camera.height=100 ";

  private static final PointSource SCAN = scan(1_500_000);

  @TempDir Path cache;

  /**
   * A square of noisy grey ground, 100 a side, with a block on its west half and a red wire over
   * it. One point in a hundred of the ground is in class 8.
   */
  private static PointSource scan(int points) {
    Random random = new Random(points);
    return Clouds.source(
        Clouds.of(
            points,
            Clouds.attributes(Attribute.Type.UINT8, "red", "green", "blue", "classification"),
            i -> {
              double x = 100 * random.nextDouble();
              double y = 100 * random.nextDouble();
              if (i % 2000 == 0) {
                return new double[] {x, 30 + 0.3 * x, 20, 255, 0, 0, 14};
              }
              double gray = (x < 50 ? 180 : 110) + random.nextInt(40);
              return new double[] {
                x,
                y,
                (x < 50 ? 8 : 0) + 0.03 * random.nextGaussian(),
                gray,
                gray,
                gray,
                i % 100 == 1 ? 8 : 2
              };
            }));
  }

  private static long wirePixels(Image picture) {
    return Pictures.find(picture, color -> SampledShapes.hasHue(color, SampledShapes.RED)).count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void aFewPointsToAPixelKeepNoiseWiresAndEdges(String rasterizer) {

    try (EngineHarness engine =
        new EngineHarness(VIEW + "rasterizer=" + rasterizer, 1L << 30, cache)) {
      engine.open(true, EngineHarness.input(SCAN));
      Image still = engine.settle();
      assertTrue(engine.frame.points() < 500_000, engine.frame.points() + " points");

      engine.set("rasterizer=cpu");
      Image whole = engine.rendered(SCAN);
      assertTrue(
          Pictures.difference(still, whole) < 3, "differs by " + Pictures.difference(still, whole));
      assertTrue(wirePixels(whole) > 140);
      assertEquals(wirePixels(whole), wirePixels(still), 0.1 * wirePixels(whole));
      assertEquals(Pictures.drawn(whole).count(), Pictures.drawn(still).count(), 100);

      // A sample of all points would have too few of this class to close the ground.
      engine.set("class=8");
      assertArrayEquals(engine.rendered(SCAN).rgba(), engine.settle().rgba());
    }
  }
}
