package org.relievo.viewer.internal.interactive.pick;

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
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.WorkingFrameCase;

class PointPickTest {
  private static final int FRONT = 6;
  private static final int BACK = 2;

  private final Random random = new Random(7);

  /** Points at random on pixels 100 to 300, at a spacing in pixels, but none where depth is NaN. */
  private void addSurface(
      PickFixture fixture, double spacing, int code, DoubleBinaryOperator depth) {
    for (int i = 0; i < 40_000 / (spacing * spacing); i++) {
      double x = random.nextDouble(100, 300);
      double y = random.nextDouble(100, 300);
      if (!Double.isNaN(depth.applyAsDouble(x, y))) {
        fixture.add(x, y, depth.applyAsDouble(x, y), code);
      }
    }
  }

  private static Picker picker(PickFixture fixture) {
    return fixture.picker(PointFilter.ALL, Clouds.source(fixture.take()));
  }

  private static double codeAt(PickFixture fixture, Picker picker, double x, double y) {
    PickHit hit = fixture.pick(picker, x, y);
    return hit == null ? -1 : requireNonNull(picker.attributes(hit).get("classification"));
  }

  /** Compares with trying every point of a class, which must all be on one surface. */
  private void assertNearestOfClass(PickFixture fixture, PointFilter filter, int code) {
    List<double[]> rows = fixture.rows.stream().filter(row -> row[3] == code).toList();
    List<Vector3d> seen = rows.stream().map(fixture::toScreen).toList();
    Picker picker = fixture.picker(filter, Clouds.source(fixture.take()));
    for (int round = 0; round < 40; round++) {
      double x = random.nextDouble(140, 260);
      double y = random.nextDouble(140, 260);
      int best = -1;
      double nearest = 64;
      for (int i = 0; i < seen.size(); i++) {
        double squared = seen.get(i).distanceSquared(x, y, seen.get(i).z);
        best = squared < nearest ? i : best;
        nearest = Math.min(nearest, squared);
      }
      PickHit hit = fixture.pick(picker, x, y);
      if (best < 0) {
        assertNull(hit);
      } else {
        double[] row = rows.get(best);
        assertArrayEquals(Arrays.copyOf(row, 3), requireNonNull(hit).file());
        assertEquals(fixture.frameCase.frame().toWorking(row), hit.working());
        assertEquals(Map.of("classification", row[3], "gps_time", row[4]), picker.attributes(hit));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onASlopeItIsThePointNearestTheCursor(WorkingFrameCase frameCase) {
    PickFixture fixture = new PickFixture(frameCase, frameCase.ordinal() % 2 == 0);
    addSurface(fixture, 0.7, FRONT, (x, y) -> 1.5 * (200 - y) + 0.3 * (x - 200));
    assertNearestOfClass(fixture, PointFilter.ALL, FRONT);
  }

  @ParameterizedTest
  @CsvSource({"0.5, true", "1.5, false", "4, true", "9, false", "12, true"})
  void whatIsSeenThroughTheGapsIsNeverPicked(double spacing, boolean perspective) {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, perspective);
    addSurface(fixture, 0.8, BACK, (x, y) -> 300);
    addSurface(fixture, spacing, FRONT, (x, y) -> 0.5 * (x - 200));
    assertNearestOfClass(fixture, PointFilter.ALL, FRONT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 20})
  void filteredPointsNeitherCountNorHide(double spacing) {
    PickFixture fixture = new PickFixture(WorkingFrameCase.Y_UP, true);
    addSurface(fixture, 0.5, FRONT, (x, y) -> 0);
    addSurface(fixture, spacing, BACK, (x, y) -> 0.5);
    addSurface(fixture, 2, FRONT, (x, y) -> -300);
    BitSet back = new BitSet();
    back.set(BACK);
    assertNearestOfClass(
        fixture, new PointFilter(back, PointFilter.ReturnFilter.ALL, null, null, false), BACK);
  }

  @Test
  void groundAtAGrazingAngleIsPickedAtTheCursor() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, false);
    addSurface(fixture, 0.7, BACK, (x, y) -> 30 * (200 - y));
    Picker picker = picker(fixture);
    for (int i = 0; i < 50; i++) {
      Vector3d seen =
          fixture.toScreen(requireNonNull(fixture.pick(picker, 150 + i, 160 + 1.7 * i)).file());
      assertEquals(
          0, Math.hypot(seen.x - 150 - i, seen.y - 160 - 1.7 * i), PickCandidates.SNAP_RADIUS);
    }
  }

  @Test
  void backgroundShowsBesideAnEdgeAndThroughAWindow() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    addSurface(fixture, 1, BACK, (x, y) -> 400);
    addSurface(
        fixture, 1, FRONT, (x, y) -> x > 250 || Math.hypot(x - 180, y - 200) < 6 ? Double.NaN : 0);
    Picker picker = picker(fixture);
    assertEquals(FRONT, codeAt(fixture, picker, 249, 200));
    assertEquals(BACK, codeAt(fixture, picker, 254, 200));
    assertEquals(BACK, codeAt(fixture, picker, 180, 200));
    assertEquals(FRONT, codeAt(fixture, picker, 188, 200));
  }

  @Test
  void wireIsPickedFromCloseByAndHidesNothingElse() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    addSurface(fixture, 0.7, BACK, (x, y) -> 400);
    for (int x = 100; x < 300; x += 2) {
      fixture.add(x, 200, 0, FRONT);
    }
    Picker picker = picker(fixture);
    assertEquals(FRONT, codeAt(fixture, picker, 171, 202));
    assertEquals(BACK, codeAt(fixture, picker, 171, 204));
  }

  @Test
  void reachIsInViewportPixelsAndEndsAtTheEye() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    fixture.add(100, 100, 0, FRONT);
    fixture.add(100, 100, -2500, BACK);
    Picker picker = picker(fixture);
    assertEquals(FRONT, codeAt(fixture, picker, 107.9, 100));
    assertNull(fixture.pick(picker, 108.1, 100));
    assertNull(picker.pick(fixture.camera, fixture.viewport.supersampled(2), 208.1, 200, 8));
    for (double reach : new double[] {8, 5000}) {
      PickHit hit =
          picker.pick(fixture.camera, fixture.viewport.supersampled(2), 200, 199 + reach, reach);
      assertEquals(0, ((PickHit.PointHit) requireNonNull(hit)).indexInPart());
    }
  }

  @Test
  void nodesBesideTheCursorOrBehindTheSurfaceAreNotRead() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, false);
    for (int floor = 0; floor < 10; floor++) {
      double depth = 300 * floor;
      addSurface(fixture, 0.8, floor, (x, y) -> depth);
    }
    PointSource source = Clouds.source(fixture.take());
    List<Integer> sizes = new ArrayList<>();
    Picker picker = watching(source, PointFilter.ALL, sizes);
    assertEquals(0, codeAt(fixture, picker, 170, 220));
    int reads = sizes.size();
    assertTrue(
        sizes.stream().mapToInt(size -> size).sum() < source.estimatedPoints() / 4,
        sizes::toString);
    assertEquals(0, codeAt(fixture, picker, 170, 220));
    assertEquals(reads, sizes.size());
  }

  @Test
  void fromFarOffLittleIsReadAndThePickIsStillTheNearest() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, false);
    for (int i = 0; i < 600_000; i++) {
      fixture.add(random.nextDouble(199, 201), random.nextDouble(199, 201), 0, FRONT);
    }
    double nearest =
        fixture.rows.stream()
            .mapToDouble(row -> fixture.toScreen(row).distance(200.3, 199.6, 0))
            .min()
            .orElseThrow();
    PointSource source = Clouds.source(fixture.take());
    List<Integer> sizes = new ArrayList<>();
    PickHit hit =
        requireNonNull(fixture.pick(watching(source, PointFilter.ALL, sizes), 200.3, 199.6));
    assertEquals(nearest, fixture.toScreen(hit.file()).distance(200.3, 199.6, 0));
    assertTrue(sizes.stream().mapToInt(size -> size).sum() < 300_000, sizes::toString);

    sizes.clear();
    double[] elsewhere = {0, 0, 0, 1, 1, 1};
    PointFilter crop =
        new PointFilter(null, PointFilter.ReturnFilter.ALL, BoundingBox.of(elsewhere), null, true);
    assertNull(fixture.pick(watching(source, crop, sizes), 200, 200));
    assertEquals(List.of(), sizes);
  }

  /** A picker that notes the size of each batch that it reads. */
  private static Picker watching(PointSource source, PointFilter filter, List<Integer> sizes) {
    PointOctree tree = PickFixture.index(source);
    PointSource.Reader reader = tree.reader(List.of(PointOctree.PART, PointOctree.INDEX_IN_PART));
    PointSource.Reader counting =
        (node, sink) -> reader.read(node, sink.andThen(batch -> sizes.add(batch.size())));
    PointOctree watched =
        (PointOctree)
            Proxy.newProxyInstance(
                PointOctree.class.getClassLoader(),
                new Class<?>[] {PointOctree.class},
                (self, method, given) ->
                    method.getName().equals("reader") ? counting : method.invoke(tree, given));
    Scene scene =
        new Scene(
            List.of(Layer.of(0, source, watched).withFilter(filter)),
            null,
            WorkingFrameCase.UTM.frame(),
            null);
    return new Picker(scene);
  }
}
