package org.relievo.viewer.internal.pick;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Frames;
import org.relievo.viewer.internal.scene.Scene;

class PointPickTest {
  private static final int FRONT = 6;
  private static final int BACK = 2;

  private final Random random = new Random(7);

  /** Points at random on pixels 100 to 300, so many pixels apart, but none where depth is NaN. */
  private void sheet(Studio studio, double spacing, int code, DoubleBinaryOperator depth) {
    for (int i = 0; i < 40_000 / (spacing * spacing); i++) {
      double x = random.nextDouble(100, 300);
      double y = random.nextDouble(100, 300);
      if (!Double.isNaN(depth.applyAsDouble(x, y))) {
        studio.add(x, y, depth.applyAsDouble(x, y), code);
      }
    }
  }

  private static Picker picker(Studio studio) {
    return studio.picker(PointFilter.ALL, Clouds.source(studio.take()));
  }

  private static double codeAt(Studio studio, Picker picker, double x, double y) {
    Hit hit = studio.pick(picker, x, y);
    return hit == null ? -1 : requireNonNull(picker.attributes(hit).get("classification"));
  }

  /** Compares with trying every point of a class, which must all be on one surface. */
  private void assertNearestOfClass(Studio studio, PointFilter filter, int code) {
    List<double[]> rows = studio.rows.stream().filter(row -> row[3] == code).toList();
    List<Vector3d> seen = rows.stream().map(studio::seen).toList();
    Picker picker = studio.picker(filter, Clouds.source(studio.take()));
    for (int round = 0; round < 40; round++) {
      double x = random.nextDouble(140, 260);
      double y = random.nextDouble(140, 260);
      int best = -1;
      double least = 64;
      for (int i = 0; i < seen.size(); i++) {
        double squared = seen.get(i).distanceSquared(x, y, seen.get(i).z);
        best = squared < least ? i : best;
        least = Math.min(least, squared);
      }
      Hit hit = studio.pick(picker, x, y);
      if (best < 0) {
        assertNull(hit);
      } else {
        double[] row = rows.get(best);
        assertArrayEquals(Arrays.copyOf(row, 3), requireNonNull(hit).file());
        assertEquals(studio.frames.frame().toWorking(row), hit.working());
        assertEquals(Map.of("classification", row[3], "gps_time", row[4]), picker.attributes(hit));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onASlopeItIsThePointNearestTheCursor(Frames frames) {
    Studio studio = new Studio(frames, frames.ordinal() % 2 == 0);
    sheet(studio, 0.7, FRONT, (x, y) -> 1.5 * (200 - y) + 0.3 * (x - 200));
    assertNearestOfClass(studio, PointFilter.ALL, FRONT);
  }

  @ParameterizedTest
  @CsvSource({"0.5, true", "1.5, false", "4, true", "9, false", "12, true"})
  void whatIsSeenThroughTheGapsIsNeverPicked(double spacing, boolean perspective) {
    Studio studio = new Studio(Frames.UTM, perspective);
    sheet(studio, 0.8, BACK, (x, y) -> 300);
    sheet(studio, spacing, FRONT, (x, y) -> 0.5 * (x - 200));
    assertNearestOfClass(studio, PointFilter.ALL, FRONT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 20})
  void filteredPointsNeitherCountNorHide(double spacing) {
    Studio studio = new Studio(Frames.Y_UP, true);
    sheet(studio, 0.5, FRONT, (x, y) -> 0);
    sheet(studio, spacing, BACK, (x, y) -> 0.5);
    sheet(studio, 2, FRONT, (x, y) -> -300);
    BitSet back = new BitSet();
    back.set(BACK);
    assertNearestOfClass(
        studio, new PointFilter(back, PointFilter.Returns.ALL, null, null, false), BACK);
  }

  @Test
  void groundAtAGrazingAngleIsPickedAtTheCursor() {
    Studio studio = new Studio(Frames.UTM, false);
    sheet(studio, 0.7, BACK, (x, y) -> 30 * (200 - y));
    Picker picker = picker(studio);
    for (int i = 0; i < 50; i++) {
      Vector3d seen =
          studio.seen(requireNonNull(studio.pick(picker, 150 + i, 160 + 1.7 * i)).file());
      assertEquals(0, Math.hypot(seen.x - 150 - i, seen.y - 160 - 1.7 * i), NearPoints.SNAP);
    }
  }

  @Test
  void backgroundShowsBesideAnEdgeAndThroughAWindow() {
    Studio studio = new Studio(Frames.UTM, true);
    sheet(studio, 1, BACK, (x, y) -> 400);
    sheet(studio, 1, FRONT, (x, y) -> x > 250 || Math.hypot(x - 180, y - 200) < 6 ? Double.NaN : 0);
    Picker picker = picker(studio);
    assertEquals(FRONT, codeAt(studio, picker, 249, 200));
    assertEquals(BACK, codeAt(studio, picker, 254, 200));
    assertEquals(BACK, codeAt(studio, picker, 180, 200));
    assertEquals(FRONT, codeAt(studio, picker, 188, 200));
  }

  @Test
  void wireIsPickedFromCloseByAndHidesNothingElse() {
    Studio studio = new Studio(Frames.UTM, true);
    sheet(studio, 0.7, BACK, (x, y) -> 400);
    for (int x = 100; x < 300; x += 2) {
      studio.add(x, 200, 0, FRONT);
    }
    Picker picker = picker(studio);
    assertEquals(FRONT, codeAt(studio, picker, 171, 202));
    assertEquals(BACK, codeAt(studio, picker, 171, 204));
  }

  @Test
  void reachIsInTheLensPixelsAndEndsAtTheEye() {
    Studio studio = new Studio(Frames.UTM, true);
    studio.add(100, 100, 0, FRONT);
    studio.add(100, 100, -2500, BACK);
    Picker picker = picker(studio);
    assertEquals(FRONT, codeAt(studio, picker, 107.9, 100));
    assertNull(studio.pick(picker, 108.1, 100));
    assertNull(picker.pick(studio.camera, studio.lens.refined(2), 208.1, 200, 8));
    for (double reach : new double[] {8, 5000}) {
      Hit hit = picker.pick(studio.camera, studio.lens.refined(2), 200, 199 + reach, reach);
      assertEquals(0, ((Hit.Point) requireNonNull(hit)).place());
    }
  }

  @Test
  void nodesBesideTheCursorOrBehindTheSurfaceAreNotRead() {
    Studio studio = new Studio(Frames.UTM, false);
    for (int floor = 0; floor < 10; floor++) {
      double depth = 300 * floor;
      sheet(studio, 0.8, floor, (x, y) -> depth);
    }
    PointSource source = Clouds.source(studio.take());
    List<Integer> sizes = new ArrayList<>();
    Picker picker = watching(source, PointFilter.ALL, sizes);
    assertEquals(0, codeAt(studio, picker, 170, 220));
    int reads = sizes.size();
    assertTrue(
        sizes.stream().mapToInt(size -> size).sum() < source.estimatedPoints() / 4,
        sizes::toString);
    assertEquals(0, codeAt(studio, picker, 170, 220));
    assertEquals(reads, sizes.size());
  }

  @Test
  void fromFarOffLittleIsReadAndThePickIsStillTheNearest() {
    Studio studio = new Studio(Frames.UTM, false);
    for (int i = 0; i < 600_000; i++) {
      studio.add(random.nextDouble(199, 201), random.nextDouble(199, 201), 0, FRONT);
    }
    double least =
        studio.rows.stream()
            .mapToDouble(row -> studio.seen(row).distance(200.3, 199.6, 0))
            .min()
            .orElseThrow();
    PointSource source = Clouds.source(studio.take());
    List<Integer> sizes = new ArrayList<>();
    Hit hit = requireNonNull(studio.pick(watching(source, PointFilter.ALL, sizes), 200.3, 199.6));
    assertEquals(least, studio.seen(hit.file()).distance(200.3, 199.6, 0));
    assertTrue(sizes.stream().mapToInt(size -> size).sum() < 300_000, sizes::toString);

    sizes.clear();
    double[] elsewhere = {0, 0, 0, 1, 1, 1};
    PointFilter crop = new PointFilter(null, PointFilter.Returns.ALL, elsewhere, null, true);
    assertNull(studio.pick(watching(source, crop, sizes), 200, 200));
    assertEquals(List.of(), sizes);
  }

  /** A picker that notes the size of each batch that it reads. */
  private static Picker watching(PointSource source, PointFilter filter, List<Integer> sizes) {
    Hierarchy tree = Studio.index(source);
    PointSource.Reader reader = tree.reader(List.of(Hierarchy.PART, Hierarchy.PLACE));
    PointSource.Reader counting =
        (node, sink) -> reader.read(node, sink.andThen(batch -> sizes.add(batch.size())));
    Hierarchy watched =
        (Hierarchy)
            Proxy.newProxyInstance(
                Hierarchy.class.getClassLoader(),
                new Class<?>[] {Hierarchy.class},
                (self, method, given) ->
                    method.getName().equals("reader") ? counting : method.invoke(tree, given));
    Scene scene = new Scene(List.of(source), filter, null, Frames.UTM.frame(), null);
    return new Picker(scene, Arrays.asList(watched));
  }
}
