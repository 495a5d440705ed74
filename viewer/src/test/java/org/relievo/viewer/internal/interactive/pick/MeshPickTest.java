package org.relievo.viewer.internal.interactive.pick;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.WorkingFrameCase;

class MeshPickTest {
  private static final int NOISE = 7;
  private static final PointFilter NO_NOISE =
      new PointFilter(null, PointFilter.ReturnFilter.ALL, null, null, false);

  private static PointSource mesh(PickFixture fixture, int... triangles) {
    return MemorySource.ofMesh("mesh", new Mesh(fixture.take(), triangles));
  }

  /** Over pixels 100 to 200 each way, with classes 1 to 4 at its corners. */
  private static PointSource square(PickFixture fixture, double depth) {
    for (int corner = 0; corner < 4; corner++) {
      fixture.add(corner % 2 == 0 ? 100 : 200, corner < 2 ? 100 : 200, depth, 1 + corner);
    }
    return mesh(fixture, 0, 1, 3, 0, 3, 2);
  }

  /** Over pixels 150 to 250 each way. */
  private static PointSource pointGrid(PickFixture fixture, int spacing, double depth) {
    for (int x = 150; x <= 250; x += spacing) {
      for (int y = 150; y <= 250; y += spacing) {
        fixture.add(x, y, depth, 2);
      }
    }
    return Clouds.source(fixture.take());
  }

  @ParameterizedTest
  @EnumSource
  void hitIsOnTheNearestTriangleWhoseCornersAllShow(WorkingFrameCase frameCase) {
    PickFixture fixture = new PickFixture(frameCase, frameCase.ordinal() % 2 == 1);
    Random random = new Random(3);
    for (int i = 0; i < 3000; i++) {
      Random centre = new Random(i / 3 * 0x9E3779B97F4A7C15L);
      fixture.add(
          centre.nextDouble(400) + random.nextDouble(-30, 30),
          centre.nextDouble(400) + random.nextDouble(-30, 30),
          centre.nextDouble(-500, 500) + random.nextDouble(-90, 90),
          random.nextInt(10) == 0 ? NOISE : 2);
    }
    List<double[]> rows = List.copyOf(fixture.rows);
    List<Vector3d> corners = rows.stream().map(frameCase.frame()::toWorking).toList();
    Picker picker = fixture.picker(NO_NOISE, mesh(fixture, IntStream.range(0, 3000).toArray()));
    int hits = 0;
    for (int round = 0; round < 300; round++) {
      double x = random.nextDouble(400);
      double y = random.nextDouble(400);
      Vector3d from = fixture.at(x, y, -1000);
      Vector3d way = fixture.at(x, y, 1000).sub(from);
      int nearest = -1;
      double min = 1;
      for (int i = 0; i < 3000; i += 3) {
        double fraction =
            Intersectiond.intersectRayTriangle(
                from, way, corners.get(i), corners.get(i + 1), corners.get(i + 2), 1e-12);
        if (fraction > 0
            && fraction < min
            && rows.subList(i, i + 3).stream().allMatch(row -> row[3] != NOISE)) {
          min = fraction;
          nearest = i / 3;
        }
      }
      PickHit.TriangleHit hit = (PickHit.TriangleHit) fixture.pick(picker, x, y);
      assertEquals(nearest, hit == null ? -1 : hit.triangle());
      if (hit != null) {
        hits++;
        assertEquals(0, from.fma(min, way).distance(hit.working()), 1e-6);
        assertEquals(0, frameCase.frame().toWorking(hit.file()).distance(hit.working()), 2e-8);
      }
    }
    assertTrue(hits > 100 && hits < 290, "" + hits);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noRaySlipsThroughASharedEdge(boolean perspective) {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, perspective);
    Picker picker = fixture.picker(NO_NOISE, square(fixture, 0));
    for (int along = 101; along < 200; along++) {
      assertNotNull(fixture.pick(picker, along, along));
    }
  }

  @Test
  void quantitiesAreBlendedAndCodesAreTheNearestCorners() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    Picker picker = fixture.picker(NO_NOISE, square(fixture, 0));
    PickHit.TriangleHit hit = (PickHit.TriangleHit) requireNonNull(fixture.pick(picker, 190, 130));
    assertEquals(0, new Vector3d(hit.weights()).distance(0.1, 0.6, 0.3), 1e-8);
    Map<String, Double> values = picker.attributes(hit);
    assertEquals(2.0, values.get("classification"));
    assertEquals(0.6 * 1 + 0.3 * 3, requireNonNull(values.get("gps_time")), 1e-8);
  }

  @Test
  void meshHidesACloudExceptBesideIt() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    Picker picker = fixture.picker(NO_NOISE, pointGrid(fixture, 2, 200), square(fixture, 0));
    assertEquals(1, requireNonNull(fixture.pick(picker, 170, 170)).layer());
    assertEquals(1, requireNonNull(fixture.pick(picker, 199.5, 170)).layer());
    PickHit beside = requireNonNull(fixture.pick(picker, 200.5, 170));
    assertTrue(fixture.toScreen(beside.file()).x > 199.99);
    assertEquals(0, beside.layer());
  }

  @Test
  void cloudHidesAMeshEvenBetweenItsPoints() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    Picker picker = fixture.picker(NO_NOISE, square(fixture, 200), pointGrid(fixture, 20, 0));
    assertEquals(1, requireNonNull(fixture.pick(picker, 173, 173)).layer());
    assertNull(fixture.pick(picker, 180, 180));
    assertEquals(0, requireNonNull(fixture.pick(picker, 140, 180)).layer());
  }

  @Test
  void pointsOnAMeshWinWithinReach() {
    PickFixture fixture = new PickFixture(WorkingFrameCase.UTM, true);
    Picker picker = fixture.picker(NO_NOISE, square(fixture, 0), pointGrid(fixture, 20, 0));
    assertEquals(1, requireNonNull(fixture.pick(picker, 173, 173)).layer());
    assertEquals(0, requireNonNull(fixture.pick(picker, 180, 180)).layer());
  }
}
