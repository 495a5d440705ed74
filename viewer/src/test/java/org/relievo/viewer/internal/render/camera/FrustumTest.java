package org.relievo.viewer.internal.render.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.WorkingFrameCase;

class FrustumTest {
  @Test
  void agreesWithProjectingAGridOfPointsInEachBox() {
    Random random = new Random(4);
    int seenBoxes = 0;
    int metInVain = 0;
    for (int round = 0; round < 3000; round++) {
      Camera camera = CameraFixture.random(WorkingFrameCase.UTM, random, 10).camera;
      Viewport viewport =
          new Viewport(900, 700, -100, 500, 1080 / camera.span(), camera.perspective(), 1);
      Vector3d low =
          camera.toWorking(
              new Vector3d(
                  random.nextDouble(-9, 15), random.nextDouble(-9, 9), random.nextDouble(-25, 40)));
      double[] box = {low.x, low.y, low.z, low.x + 2, low.y + 1, low.z + 0.5};
      boolean seen = false;
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < 125; i++) {
        Vector3d eye = camera.toEye(new Vector3d(i % 5, i / 5 % 5, i / 25).div(2, 4, 8).add(low));
        double x = viewport.centerX() + eye.x * viewport.pixelsPerUnit(eye.z);
        double y = viewport.centerY() + eye.y * viewport.pixelsPerUnit(eye.z);
        seen |= eye.z > camera.nearestDepth() && x >= 0 && x < 900 && y >= 0 && y < 700;
        nearest = Math.min(nearest, eye.z);
      }
      Frustum frustum = new Frustum(camera, viewport);
      assertTrue(frustum.intersects(BoundingBox.of(box)) || !seen);
      seenBoxes += seen ? 1 : 0;
      metInVain += frustum.intersects(BoundingBox.of(box)) && !seen ? 1 : 0;
      assertEquals(nearest, frustum.nearestDepth(BoundingBox.of(box)), 1e-7);
      double unit =
          camera.perspective() ? Math.max(0, nearest) / viewport.focal() : 1 / viewport.focal();
      assertEquals(unit, 1 / frustum.pixelsPerUnit(BoundingBox.of(box)), 1e-9);
    }
    assertTrue(seenBoxes > 300 && metInVain < seenBoxes / 10, seenBoxes + " " + metInVain);
  }
}
