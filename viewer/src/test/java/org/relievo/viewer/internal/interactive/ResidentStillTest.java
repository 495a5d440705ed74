package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.gl.GpuUsage;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

/**
 * With OpenGL drawing the points, what the window uploads, and what it draws from the nodes it
 * holds.
 */
class ResidentStillTest {
  private static final long AMPLE_MEMORY = 1L << 30;
  private static final int POINTS = 120_000;
  private static final PointSource VILLAGE =
      Clouds.source(Clouds.readAll(Datasets.airborne(POINTS, 1)));

  @TempDir Path cache;

  private static double differenceFromRender(EngineHarness engine, Image still) {
    Image rendered = engine.rendered(VILLAGE);
    assertTrue(Pictures.drawn(rendered).count() > 1000);
    return Pictures.difference(still, rendered);
  }

  @Test
  void eachPointIsUploadedOnceWhateverTheViewColorsOrFilters() {
    long start = GpuUsage.pointUploads();
    try (EngineHarness engine =
        new EngineHarness("rasterizer=gl size=300x200 color=intensity", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(VILLAGE));
      engine.settle();
      engine.preview();
      assertTrue(GpuUsage.pointUploads() - start >= (long) POINTS * PackedPoint.BYTES);

      for (String change :
          List.of(
              "camera=top",
              "color.range=0,30000 color.map=viridis",
              "class=2,6",
              "class=all returns=last crop=%s,0,0,1e9,1e9,1e9".formatted(EngineScans.X - 100),
              "color=elevation color.range=100,170 point.size=3")) {
        long before = GpuUsage.pointUploads();
        engine.set(change);
        engine.moving = true;
        engine.nextFrame();
        Image still = engine.settle();
        assertEquals(before, GpuUsage.pointUploads(), change);

        double difference = differenceFromRender(engine, still);
        assertTrue(difference < 0.05, change + ": " + difference);
      }
      assertEquals(List.of(), engine.notices);
    }
  }

  @Test
  void aLitStillUploadsNoPointsEither() {
    try (EngineHarness engine =
        new EngineHarness("rasterizer=gl size=300x200", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(VILLAGE));
      engine.settle();
      engine.preview();
      long loaded = GpuUsage.pointUploads();

      engine.set("look=clay");
      Image still = engine.settle();
      assertEquals(loaded, GpuUsage.pointUploads());
      assertEquals(0, differenceFromRender(engine, still), 0.1);
    }
  }

  @Test
  void aStillThatIsInterruptedLeavesNothingBehindAndTheNextIsWhole() {
    try (EngineHarness engine =
        new EngineHarness("rasterizer=gl color=classification", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(VILLAGE));
      engine.settle();
      long held = GpuUsage.resetPeak();
      for (int turns = 1; turns <= 3; turns++) {
        engine.set("camera.fov=" + (40 + turns));
        for (int turn = 0; turn < turns; turn++) {
          engine.nextFrame();
          engine.awaitWake(200);
        }
      }

      engine.set("camera.fov=50");
      assertEquals(0, differenceFromRender(engine, engine.settle()), 0.05);
      // The passes of one still take 10 MB.
      assertEquals(held, GpuUsage.resetPeak(), 4e6);
      assertEquals(List.of(), engine.notices);
    }
  }

  @Test
  void aPictureThatIsTooLargeForTheBudgetStaysWithinIt() {
    // The budget is half of the memory. The passes of a still on the GPU would take 300 MB at this
    // size.
    long budget = 256L << 20;
    long others = GpuUsage.resetPeak();
    try (EngineHarness engine =
        new EngineHarness(
            "rasterizer=gl look=plain point.size=2 size=3000x1700", 2 * budget, cache)) {
      engine.open(true, EngineHarness.input(VILLAGE));
      assertEquals(3000, engine.settle().width());
      assertTrue(GpuUsage.peak() - others <= budget, GpuUsage.peak() - others + " bytes");
    }
  }
}
