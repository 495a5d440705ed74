package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Opening, failing and cancelling. */
class LoadingTest {
  private static final long AMPLE_MEMORY = 1L << 30;

  @TempDir Path folder;

  private EngineHarness withASquare() {
    EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, folder.resolve("cache"));
    engine.open(true, EngineHarness.input(Clouds.source(Clouds.square())));
    engine.settle();
    return engine;
  }

  private static PointSource slowVillage() {
    return EngineScans.interrupted(
        EngineScans.VILLAGE, 2, () -> LockSupport.parkNanos(150_000_000));
  }

  @Test
  void aFileThatCannotBeOpenedLeavesTheScene() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.las"), "LASF and no more");
    try (EngineHarness engine = withASquare()) {
      Image before = engine.settle();
      engine.open(true, ViewInput.file(bad));
      engine.runUntil(() -> !engine.notices.isEmpty());
      assertTrue(engine.notices.get(0).error() && engine.notices.get(0).text().contains("bad.las"));
      assertArrayEquals(before.rgba(), engine.settle().rgba());
    }
  }

  @Test
  void aFileThatFailsHalfwayBringsTheFormerSceneBack() {
    Runnable fail =
        () -> {
          throw new RelievoException("scan.laz: is cut off");
        };
    try (EngineHarness engine = withASquare()) {
      Image before = engine.settle();
      engine.open(
          true, EngineHarness.input(EngineScans.interrupted(EngineScans.VILLAGE, 20, fail)));
      engine.runUntil(() -> engine.undone == 1);
      assertEquals(List.of(new ViewerEngine.Notice(true, "scan.laz: is cut off")), engine.notices);
      assertArrayEquals(before.rgba(), engine.settle().rgba());
    }
  }

  @Test
  void pointsShowAsTheyArriveAndCancellingGoesBack() {
    try (EngineHarness engine = withASquare()) {
      Image before = engine.settle();
      engine.open(true, EngineHarness.input(slowVillage()));
      engine.runUntil(() -> engine.frame != null && engine.frame.points() > 10_000);
      long early = engine.frame.points();
      engine.runUntil(() -> engine.frame != null && engine.frame.points() > early);
      assertFalse(engine.engine.isReady());
      assertTrue(engine.engine.activity().cancellable() && engine.engine.activity().fraction() > 0);
      engine.engine.cancel();
      assertEquals(1, engine.undone);
      assertArrayEquals(before.rgba(), engine.settle().rgba());
      assertEquals(List.of(), engine.notices);
    }
  }

  @Test
  void tilesMakeOneSceneAndABadOneIsLeftOut() throws IOException {
    List<ViewInput> inputs = new ArrayList<>();
    PointBatch all = new PointBatch(List.of(), 0);
    for (int i = 0; i < 12; i++) {
      PointBatch tile = Clouds.moved(Clouds.square(), i % 4 * 100, i / 4 * 100, i);
      inputs.add(ViewInput.file(EngineScans.write(tile, folder.resolve(i + ".ply"))));
      all.append(tile, 0, tile.size());
    }
    inputs.add(3, ViewInput.file(folder.resolve("gone.ply")));
    try (EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, folder.resolve("cache"))) {
      engine.open(true, inputs.toArray(ViewInput[]::new));
      assertArrayEquals(engine.rendered(Clouds.source(all)).rgba(), engine.settle().rgba());
      assertEquals(12, engine.engine.layers().size());
      assertEquals(1, engine.notices.size());
      assertArrayEquals(
          new double[] {0, 0, 0, 399, 299, 11}, engine.engine.sceneInfo().fileBounds().toArray());
    }
  }

  @Test
  void aDamagedIndexIsRebuiltSilently() throws IOException {
    Path file =
        EngineScans.write(Clouds.readAll(EngineScans.VILLAGE), folder.resolve("village.ply"));
    Path cache = folder.resolve("cache");
    Image before;
    try (EngineHarness engine = new EngineHarness("", 4 << 20, cache)) {
      engine.open(true, ViewInput.file(file));
      before = engine.settle();
    }
    try (Stream<Path> files = Files.walk(cache)) {
      Path index = files.max(Comparator.comparingLong(path -> path.toFile().length())).get();
      byte[] bytes = Files.readAllBytes(index);
      for (int at = bytes.length / 4; at < bytes.length / 2; at += 10_000) {
        bytes[at] ^= 1;
      }
      Files.write(index, bytes);
    }
    try (EngineHarness engine = new EngineHarness("", 4 << 20, cache)) {
      engine.open(true, ViewInput.file(file));
      assertArrayEquals(before.rgba(), engine.settle().rgba());
      assertEquals(List.of(), engine.notices);
    }
  }

  @Test
  void whatRenderRefusesIsReportedAndIgnored() {
    try (EngineHarness engine = withASquare()) {
      Image before = engine.settle();
      engine.set("color=nonsense class=2");
      assertArrayEquals(before.rgba(), engine.settle().rgba());
      assertEquals(2, engine.notices.size());
      engine.set("color=auto class=all crop=500,500,0,600,600,1 look=plain");
      assertEquals(0, Pictures.drawn(engine.settle()).count());
      assertTrue(engine.notices.get(2).text().contains("no point passes the filters"));
    }
  }

  @Test
  void atRestNothingWakesTheWindowOrIsDrawnAgain() {
    try (EngineHarness engine = withASquare()) {
      while (engine.awaitWake(300)) {
        engine.nextFrame();
      }
      RenderedFrame rested = engine.nextFrame();
      engine.moving = true;
      assertEquals(rested, engine.nextFrame());
      engine.moving = false;
      assertEquals(rested, engine.nextFrame());
      assertFalse(engine.awaitWake(300));
    }
  }

  @Test
  void anAnnotationThatIsRemovedAndRestoredWakesTheWindowWhenItIsMeasured() {
    try (EngineHarness engine = withASquare()) {
      Settings without = engine.settings;
      engine.set("annotation={\"kind\":\"plane\",\"points\":[[10,10,0],[80,10,0],[50,80,0]]}");
      Settings with = engine.settings;
      engine.settle();
      engine.settings = without;
      engine.settle();
      while (engine.awaitWake(300)) {
        engine.nextFrame();
      }
      engine.settings = with;
      engine.runUntil(() -> !engine.engine.measurements().anyPending());
      assertEquals(1, engine.engine.measurements().all().size());
    }
  }
}
