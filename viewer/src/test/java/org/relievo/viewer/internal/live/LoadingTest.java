package org.relievo.viewer.internal.live;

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

/** Opening, failing and cancelling. */
class LoadingTest {
  private static final long ROOMY = 1L << 30;

  @TempDir Path folder;

  private Rig withASquare() {
    Rig rig = new Rig("", ROOMY, folder.resolve("cache"));
    rig.open(true, Rig.input(Clouds.source(Clouds.square())));
    rig.settle();
    return rig;
  }

  private static PointSource slowVillage() {
    return Scans.interrupted(Scans.VILLAGE, 2, () -> LockSupport.parkNanos(150_000_000));
  }

  @Test
  void aFileThatCannotBeOpenedLeavesTheScene() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.las"), "LASF and no more");
    try (Rig rig = withASquare()) {
      Image before = rig.settle();
      rig.open(true, Input.file(bad, true));
      rig.until(() -> !rig.notices.isEmpty());
      assertTrue(rig.notices.get(0).error() && rig.notices.get(0).text().contains("bad.las"));
      assertArrayEquals(before.rgba(), rig.settle().rgba());
    }
  }

  @Test
  void aFileThatFailsHalfwayBringsTheFormerSceneBack() {
    Runnable fail =
        () -> {
          throw new RelievoException("scan.laz: is cut off");
        };
    try (Rig rig = withASquare()) {
      Image before = rig.settle();
      rig.open(true, Rig.input(Scans.interrupted(Scans.VILLAGE, 20, fail)));
      rig.until(() -> rig.undone == 1);
      assertEquals(List.of(new Stage.Notice(true, "scan.laz: is cut off")), rig.notices);
      assertArrayEquals(before.rgba(), rig.settle().rgba());
    }
  }

  @Test
  void pointsShowAsTheyArriveAndCancellingGoesBack() {
    try (Rig rig = withASquare()) {
      Image before = rig.settle();
      rig.open(true, Rig.input(slowVillage()));
      rig.until(() -> rig.frame != null && rig.frame.points() > 10_000);
      long early = rig.frame.points();
      rig.until(() -> rig.frame != null && rig.frame.points() > early);
      assertFalse(rig.stage.isReady());
      assertTrue(rig.stage.activity().cancellable() && rig.stage.activity().share() > 0);
      rig.stage.cancel();
      assertEquals(1, rig.undone);
      assertArrayEquals(before.rgba(), rig.settle().rgba());
      assertEquals(List.of(), rig.notices);
    }
  }

  @Test
  void tilesMakeOneSceneAndABadOneIsLeftOut() throws IOException {
    List<Input> inputs = new ArrayList<>();
    PointBatch all = new PointBatch(List.of(), 0);
    for (int i = 0; i < 12; i++) {
      PointBatch tile = Clouds.moved(Clouds.square(), i % 4 * 100, i / 4 * 100, i);
      inputs.add(Input.file(Scans.write(tile, folder.resolve(i + ".ply")), true));
      all.append(tile, 0, tile.size());
    }
    inputs.add(3, Input.file(folder.resolve("gone.ply"), true));
    try (Rig rig = new Rig("", ROOMY, folder.resolve("cache"))) {
      rig.open(true, inputs.toArray(Input[]::new));
      assertArrayEquals(rig.rendered(Clouds.source(all)).rgba(), rig.settle().rgba());
      assertEquals(12, rig.stage.layers().size());
      assertEquals(1, rig.notices.size());
      assertArrayEquals(new double[] {0, 0, 0, 399, 299, 11}, rig.stage.facts().box());
    }
  }

  @Test
  void aDamagedIndexIsMendedWithoutAWord() throws IOException {
    Path file = Scans.write(Clouds.readAll(Scans.VILLAGE), folder.resolve("village.ply"));
    Path cache = folder.resolve("cache");
    Image before;
    try (Rig rig = new Rig("", 4 << 20, cache)) {
      rig.open(true, Input.file(file, true));
      before = rig.settle();
    }
    try (Stream<Path> files = Files.walk(cache)) {
      Path index = files.max(Comparator.comparingLong(path -> path.toFile().length())).get();
      byte[] bytes = Files.readAllBytes(index);
      for (int at = bytes.length / 4; at < bytes.length / 2; at += 10_000) {
        bytes[at] ^= 1;
      }
      Files.write(index, bytes);
    }
    try (Rig rig = new Rig("", 4 << 20, cache)) {
      rig.open(true, Input.file(file, true));
      assertArrayEquals(before.rgba(), rig.settle().rgba());
      assertEquals(List.of(), rig.notices);
    }
  }

  @Test
  void whatRenderRefusesIsToldAndDoneWithout() {
    try (Rig rig = withASquare()) {
      Image before = rig.settle();
      rig.set("color=nonsense class=2");
      assertArrayEquals(before.rgba(), rig.settle().rgba());
      assertEquals(2, rig.notices.size());
      rig.set("color=auto class=all crop=500,500,0,600,600,1 look=plain");
      assertEquals(0, Pictures.drawn(rig.settle()).count());
      assertTrue(rig.notices.get(2).text().contains("no point passes the filters"));
    }
  }

  @Test
  void atRestNothingWakesTheWindowOrIsDrawnAgain() {
    try (Rig rig = withASquare()) {
      while (rig.awaitWake(300)) {
        rig.turn();
      }
      Frame rested = rig.turn();
      rig.moving = true;
      assertEquals(rested, rig.turn());
      rig.moving = false;
      assertEquals(rested, rig.turn());
      assertFalse(rig.awaitWake(300));
    }
  }
}
