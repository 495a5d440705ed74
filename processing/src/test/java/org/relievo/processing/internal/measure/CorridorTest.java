package org.relievo.processing.internal.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;

/** Tests stations, offsets and mesh sections along a polyline. */
class CorridorTest {
  private static final Vector3dc UTM = new Vector3d(578_000, 5_742_000, 0);

  @Test
  void agreesWithWalkingTheLineInSmallSteps() {
    List<Vector3dc> line = ListedPoints.around(UTM, 0, 0, 10, 0, 14, 8, 22, 3);
    List<Vector3d> walk = new ArrayList<>();
    for (int leg = 0; leg < 3; leg++) {
      double length = line.get(leg).distance(line.get(leg + 1));
      double before = walk.isEmpty() ? 0 : walk.get(walk.size() - 1).z;
      for (int step = 0; step <= 2000; step++) {
        walk.add(
            line.get(leg)
                .lerp(line.get(leg + 1), step / 2000.0, new Vector3d())
                .add(0, 0, before + length * step / 2000));
      }
    }
    Corridor corridor = new Corridor(line, 3);
    Random random = new Random(8);
    int inside = 0;
    for (int i = 0; i < 600; i++) {
      double x = UTM.x() + 28 * random.nextDouble() - 3;
      double y = UTM.y() + 14 * random.nextDouble() - 3;
      Vector3d foot =
          Collections.min(walk, Comparator.comparingDouble(at -> at.distanceSquared(x, y, at.z)));
      double away = foot.distance(x, y, foot.z);
      double[] found = new double[2];
      boolean beside = away < 1.5 && foot.z > 0 && foot != walk.get(walk.size() - 1);
      assertEquals(beside, corridor.locate(x, y, found));
      if (beside) {
        inside++;
        assertEquals(foot.z, found[0], 0.005);
        assertEquals(away, Math.abs(found[1]), 0.005);
      }
    }
    assertTrue(inside > 80);
  }

  @Test
  void offsetsArePositiveToTheRightAndEdgesCount() {
    double[] found = new double[2];
    Corridor northward = new Corridor(ListedPoints.around(UTM, 0.1, 0, 0.1, 10), 0.6);
    assertTrue(northward.locate(578_000.4, 5_742_010, found));
    assertArrayEquals(new double[] {10, 0.3}, found, 1e-9);
    assertFalse(northward.locate(578_000.1, 5_742_010.001, found));
  }

  @Test
  void cutsATriangleAndStopsAtTheEndOfTheLine() {
    TriangleSource ramp =
        sink -> sink.accept(new Vector3d(0, -5, 0), new Vector3d(0, 5, 0), new Vector3d(10, 1, 5));
    double[] cut =
        new Corridor(ListedPoints.around(new Vector3d(), -1, 0, 4, 0), 1).intersect(ramp).get(0);
    assertEquals(6, cut[0] + cut[2], 1e-12);
    assertEquals(2, cut[1] + cut[3], 1e-12);
  }
}
