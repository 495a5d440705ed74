package org.relievo.viewer.internal.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.WorkingFrameCase;

class WorkingFrameTest {
  @ParameterizedTest
  @EnumSource
  void toFileUndoesToWorking(WorkingFrameCase frameCase) {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Vector3d place =
          near(frameCase.typicalPosition(), Math.pow(10, random.nextDouble(-3, 6)), random);
      assertEquals(
          0, place.distance(frameCase.frame().toWorking(frameCase.frame().toFile(place))), 2e-8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void workingBoxHoldsTheFileBoxAndLittleMore(WorkingFrameCase frameCase) {
    Random random = new Random(2);
    WorkingFrame frame = frameCase.frame();
    double[] one = frame.toFile(frameCase.typicalPosition());
    double[] other = frame.toFile(frameCase.typicalPosition().add(300, 200, 100));
    double[] file = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      file[axis] = Math.min(one[axis], other[axis]);
      file[axis + 3] = Math.max(one[axis], other[axis]);
    }
    double[] box = frame.toWorking(BoundingBox.of(file)).toArray();
    // A geocentric box stands at a slant, so the level one around it is larger.
    assertEquals(
        0,
        new Vector3d(box[3], box[4], box[5]).sub(new Vector3d(box)).distance(300, 200, 100),
        frame.isGeocentric() ? 400 : 0.5);
    for (int i = 0; i < 500; i++) {
      double[] inside = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        inside[axis] = file[axis] + (file[axis + 3] - file[axis]) * random.nextInt(5) / 4;
      }
      Vector3d place = frame.toWorking(inside);
      for (int axis = 0; axis < 3; axis++) {
        assertTrue(place.get(axis) >= box[axis] && place.get(axis) <= box[axis + 3]);
      }
    }
  }

  private static Vector3d near(Vector3d site, double reach, Random random) {
    return site.add(
        random.nextDouble(-reach, reach),
        random.nextDouble(-reach, reach),
        random.nextDouble(-reach, reach));
  }
}
