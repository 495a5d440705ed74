package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Options;

/** The quick pictures of a moving view. */
class DraftTest {
  private static final long ROOMY = 1L << 30;
  private static final String BARE = "legend=off scale-bar=off compass=off size=960x600 ";

  @TempDir Path cache;

  /** The draft's empty pixels around which the settled picture is all drawn. */
  private static int holes(Image draft, Image settled) {
    int step = settled.width() / draft.width();
    int holes = 0;
    for (int y = 1; y < draft.height() - 1; y++) {
      for (int x = 1; x < draft.width() - 1; x++) {
        boolean hole = draft.argb(x, y) == Pictures.BACKGROUND;
        for (int i = 0; hole && i < 9 * step * step; i++) {
          int argb = settled.argb((x - 1) * step + i % (3 * step), (y - 1) * step + i / (3 * step));
          hole = argb != Pictures.BACKGROUND;
        }
        holes += hole ? 1 : 0;
      }
    }
    return holes;
  }

  @Test
  void aPartOfThePointsLeavesNoHolesAndLooksAlike() {
    PointSource village = Clouds.source(Clouds.readAll(Datasets.airborne(2_500_000, 1)));
    try (EngineHarness engine = new EngineHarness(BARE + "size=1920x1080", ROOMY, cache)) {
      engine.open(true, EngineHarness.input(village));
      engine.settle();
      for (String view :
          List.of(EngineScans.from(900), EngineScans.from(200), "class=2", EngineScans.from(15))) {
        engine.set(view);
        engine.until(engine.engine::isReady);
        // Any change of camera takes down the still.
        engine.set("camera.fov=" + (engine.settings.get(Options.FOV) + 0.1));
        Image draft = engine.draft();
        assertFalse(engine.frame.settled());
        assertEquals(0.5, engine.frame.share());
        assertTrue(engine.frame.points() < 1_150_000);
        Image settled = engine.settle();
        // Where the largest discs only just meet, a pinhole may fall between the finer pixels.
        int holes = holes(draft, settled);
        assertTrue(holes <= (view.equals(EngineScans.from(15)) ? 2 : 0), view + ": " + holes);
        double difference = Pictures.difference(draft, Pictures.halved(settled));
        assertTrue(difference < 6, view + ": " + difference);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void eitherRasteriserDraftsWhatItSettlesTo(String rasterizer) {
    try (EngineHarness engine =
        new EngineHarness(BARE + "rasterizer=" + rasterizer, ROOMY, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      engine.until(engine.engine::isReady);
      engine.set(EngineScans.from(150) + " exaggeration=2");
      Image draft = engine.draft();
      Image settled = engine.settle();
      assertTrue(Pictures.drawn(draft).count() > 100_000);
      double difference = Pictures.difference(draft, Pictures.halved(settled));
      assertTrue(difference < 6, "differs by " + difference);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void aMillimetreViewOfACountyKeepsItsPointInPlace(String rasterizer) {
    double x = 612_345.678;
    double y = 5_798_765.432;
    PointBatch county =
        Clouds.of(
            10_001,
            i ->
                i == 0
                    ? new double[] {x, y, 100}
                    : new double[] {520_000 + i % 100 * 1e3, 5_700_000 + i / 100 * 1e3, -1e3});
    String words = "look=plain color=#ffffff point.size=12 size=400x400 camera.fov=90 rasterizer=";
    try (EngineHarness engine = new EngineHarness(words + rasterizer, ROOMY, cache)) {
      engine.open(true, EngineHarness.input(Clouds.source(county)));
      engine.until(engine.engine::isReady);
      double first = 0;
      for (int step = 0; step < 5; step++) {
        // From 10 mm, where a step of 0.5 mm is 10 pixels of the whole picture.
        double eyeX = x + step * 5e-4;
        engine.set(
            "camera.eye=%s,%s,100 camera.target=%s,%s,100".formatted(eyeX, y - 0.01, eyeX, y));
        Pictures.Patch dot = Pictures.drawn(engine.draft());
        double column = (dot.left() + dot.right() + 1) / 2.0 / engine.frame.share();
        first = step == 0 ? column : first;
        assertEquals(200, first, 3);
        assertEquals(first - 10 * step, column, 0.8 / engine.frame.share());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {60_000, 400_000})
  void aMeshOrItsStandInLooksLikeItsStill(int triangles) {
    try (EngineHarness engine = new EngineHarness(BARE + "exaggeration=1.5", ROOMY, cache)) {
      engine.open(true, EngineHarness.input(Datasets.carvedRelief(triangles, 1)));
      engine.until(engine.engine::isReady);
      engine.set("camera.fov=31");
      Image draft = engine.draft();
      Image settled = engine.settle();
      assertEquals(0, holes(draft, settled));
      double difference = Pictures.difference(draft, Pictures.halved(settled));
      assertTrue(difference < 4, "differs by " + difference);
    }
  }

  @Test
  void theSurfaceAndThePointUnderTheCursorAreFound() {
    try (EngineHarness engine = new EngineHarness(BARE + EngineScans.from(80), ROOMY, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      engine.settle();
      engine.draft();
      assertEquals(
          0,
          engine.engine.surfaceAt(480, 300).distance(EngineScans.X, EngineScans.Y, EngineScans.Z),
          1.5);
      engine.set(EngineScans.from(20));
      engine.set("point.size=auto camera.fov=120");
      engine.until(() -> engine.engine.placeAt(480, 300) != null);
      double[] place = engine.engine.placeAt(480, 300);
      PointBatch all = Clouds.readAll(EngineScans.VILLAGE);
      assertTrue(
          IntStream.range(0, all.size())
              .anyMatch(
                  i -> Arrays.equals(place, new double[] {all.x()[i], all.y()[i], all.z()[i]})));
      engine.draft();
      assertNull(engine.engine.surfaceAt(480, 5));
    }
  }
}
