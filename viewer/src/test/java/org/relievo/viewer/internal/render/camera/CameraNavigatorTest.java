package org.relievo.viewer.internal.render.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.viewer.internal.Frames;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;

class CameraNavigatorTest {
  /** In a view of a millimetre, the last bit of a coordinate is some thousandths of a pixel. */
  private static final double STILL = 0.03;

  private static void atEveryScale(Frames frames, int repeats, BiConsumer<Rig, Random> check) {
    Random random = new Random(frames.name().hashCode());
    for (double height : new double[] {1e5, 300, 1, 1e-3}) {
      for (int i = 0; i < repeats; i++) {
        check.accept(Rig.random(frames, random, height), random);
      }
    }
  }

  private static void assertAt(Vector2d expected, Rig rig, Vector3d place, double pixels) {
    assertEquals(0, expected.distance(rig.pixel(place)), pixels, rig.camera::toString);
  }

  @ParameterizedTest
  @EnumSource
  void orbitKeepsThePivotTheScaleAndTheHorizon(Frames frames) {
    atEveryScale(
        frames,
        20,
        (rig, random) -> {
          Vector3d pivot = rig.somePlace(random);
          Vector2d pixel = rig.pixel(pivot);
          CameraAxes before = rig.camera.axes();
          double height = rig.height();
          rig.move(n -> n.orbit(pivot, 120, -40));
          assertAt(pixel, rig, pivot, STILL);
          assertEquals(0, rig.camera.axes().right().z());
          assertEquals(before.dip() - 10, rig.camera.axes().dip(), 1e-3);
          assertEquals(
              30, Math.IEEEremainder(rig.camera.axes().bearing() - before.bearing(), 360), 1e-3);
          assertEquals(1, rig.height() / height, 1e-4);
        });
  }

  @ParameterizedTest
  @EnumSource
  void grabbedPlaceFollowsTheCursor(Frames frames) {
    atEveryScale(
        frames,
        20,
        (rig, random) -> {
          Vector3d place = rig.somePlace(random);
          Vector2d pixel = rig.pixel(place);
          assertAt(pixel.add(311, -97.5), rig.move(n -> n.pan(place, 311, -97.5)), place, STILL);
          assertAt(new Vector2d(17, 900), rig, rig.navigator().placeAt(17, 900), STILL);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aThousandStepsThereAndBackReturn(Frames frames) {
    atEveryScale(
        frames,
        1,
        (rig, random) -> {
          Vector3d pivot = rig.somePlace(random);
          Vector3d witness = rig.somePlace(random);
          Vector2d pixel = rig.pixel(witness);
          double slack = rig.height() < 0.01 ? 2 : 0.2;
          for (int i = 0; i < 1000; i++) {
            int sign = i < 500 ? 1 : -1;
            rig.move(n -> n.orbit(pivot, 3.1 * sign, 0.17 * sign));
            rig.move(n -> n.pan(pivot, 0.37 * sign, -0.21 * sign));
          }
          assertAt(pixel, rig, witness, slack);
        });
  }

  @ParameterizedTest
  @EnumSource
  void zoomRunsFromACountyToUnderAMillimetreAndStopsEachWay(Frames frames) {
    Random random = new Random(5);
    for (int round = 0; round < 6; round++) {
      Rig rig = Rig.random(frames, random, 1e5);
      Vector3d place = rig.somePlace(random);
      for (int i = 0; i < 120; i++) {
        Vector2d pixel = rig.pixel(place);
        rig.move(n -> n.zoom(place, 1));
        assertAt(pixel, rig, place, rig.height() < 1e-3 ? 0.2 : STILL);
        assertTrue(rig.camera.toEye(place).z > rig.camera.nearestDepth());
        assertEquals(rig.camera.targetDepth(), rig.camera.toEye(place).z, 1e-3 * rig.height());
      }
      assertTrue(rig.height() > 5e-5 && rig.height() < 5e-4, "" + rig.height());
      rig.move(n -> n.zoom(place, -1e4));
      assertEquals(50, rig.height() / rig.bounds.size(), 0.01);
    }
  }

  @ParameterizedTest
  @EnumSource
  void topViewStaysExactUntilItIsTurnedAndThenDoesNotJump(Frames frames) {
    for (String projection : List.of("perspective", "orthographic")) {
      for (int steps : new int[] {0, 40, 78}) {
        Rig rig = new Rig(frames, 2, projection).move(n -> n.standard(Viewpoint.TOP));
        Vector3d pivot = rig.navigator().placeAt(700, 400);
        rig.move(n -> n.zoom(pivot, steps)).move(n -> n.pan(pivot, 31, 7));
        rig.move(n -> n.orbit(pivot, 0, 50));
        assertEquals(0, rig.camera.axes().tilt());
        Vector3d corner = rig.navigator().placeAt(1900, 1000);
        assertAt(rig.pixel(corner), rig.move(n -> n.orbit(pivot, 1e-3, 0)), corner, 3);
        for (int i = 1; i <= 20; i++) {
          Vector2d pixel = rig.pixel(pivot);
          assertAt(pixel, rig.move(n -> n.orbit(pivot, 20, 500)), pivot, 0.2);
          assertEquals(5 * i, rig.camera.axes().bearing(), 0.1);
          assertTrue(rig.camera.axes().dip() > 89);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void orthographicEyeStaysBehindEvenTheStrays(Frames frames) {
    Random random = new Random(8);
    Rig rig = new Rig(frames, 7, "orthographic");
    for (int i = 0; i < 100; i++) {
      Vector3d place = rig.somePlace(random);
      rig.move(n -> n.zoom(place, 0.7));
      rig.move(n -> n.orbit(place, random.nextDouble(-500, 500), random.nextDouble(-200, 200)));
      for (int cell = 0; cell < rig.cells.size(); cell++) {
        assertTrue(rig.camera.toEye(rig.cells, cell).z > rig.camera.nearestDepth());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void focusCentresAndProjectionKeepsTheScale(Frames frames) {
    atEveryScale(
        frames,
        5,
        (rig, random) -> {
          Vector3d place = rig.somePlace(random);
          double height = rig.height();
          assertAt(new Vector2d(960, 540), rig.move(n -> n.focus(place)), place, 2 * STILL);
          assertTrue(rig.height() < 0.7 * height);
          Vector3d corner = rig.navigator().placeAt(100, 200);
          for (Projection projection : Projection.values()) {
            assertAt(new Vector2d(100, 200), rig.move(n -> n.projection(projection)), corner, 0.1);
            assertEquals(projection == Projection.PERSPECTIVE, rig.camera.perspective());
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void flyingFollowsTheDistanceAndLookingKeepsTheEye(Frames frames) {
    atEveryScale(
        frames,
        5,
        (rig, random) -> {
          Camera before = rig.camera;
          double height = rig.height();
          double shrink = before.perspective() ? 1 : Math.exp(-0.18);
          double way = 0.06 * height * shrink / CameraSettings.of(rig.settings).perspectiveSpan();
          Vector3d moved = before.toEye(rig.move(n -> n.fly(1, 2, 3, 0.1)).camera.origin());
          assertEquals(0, moved.div(way).distance(1, -2, before.perspective() ? 3 : 0), 1e-3);
          assertEquals(shrink, rig.height() / height, 1e-4);
          Camera flown = rig.camera;
          rig.move(n -> n.lookAround(50, 30));
          assertEquals(0, flown.toEye(rig.camera.origin()).length(), 1e-4 * height);
          Vector3d ahead = flown.toEye(rig.camera.toWorking(new Vector3d(0, 0, height)));
          assertTrue(ahead.x > 0 && ahead.y > 0);
        });
  }

  @ParameterizedTest
  @EnumSource
  void pinnedAndFitGiveTheFittedCameraAgain(Frames frames) {
    for (Viewpoint viewpoint : Viewpoint.values()) {
      Rig rig = new Rig(frames, 3, "auto").move(n -> n.standard(viewpoint));
      Vector3d place = rig.somePlace(new Random(2));
      Vector2d pixel = rig.pixel(place);
      assertAt(pixel, rig.move(CameraNavigator::pinned), place, 0.005);
      assertEquals(rig.settings.get(Options.EYE).orElseThrow(), rig.navigator().pinned().eye());
      rig.move(n -> n.zoom(place, 9)).move(n -> n.pan(place, 400, 0));
      assertAt(pixel, rig.move(CameraNavigator::fit), place, STILL);
    }
  }

  @Test
  void standardViewsKeepOnlyAProjectionThatWasChosen() {
    Rig rig = new Rig(Frames.UTM, 1, "auto").move(n -> n.lookAround(5, 5));
    assertFalse(rig.move(n -> n.standard(Viewpoint.TOP)).camera.perspective());
    assertFalse(rig.move(n -> n.lookAround(5, -5)).camera.perspective());
    assertTrue(rig.move(n -> n.standard(Viewpoint.ISO)).camera.perspective());
    rig.move(n -> n.projection(Projection.PERSPECTIVE));
    assertTrue(rig.move(n -> n.standard(Viewpoint.TOP)).camera.perspective());
  }

  @Test
  void wideViewIsWrittenInFewDigits() {
    Rig rig = new Rig(Frames.UTM, 1, "auto").move(n -> n.lookAround(5, 5));
    for (String text : rig.settings.text(Options.EYE).split(",")) {
      double value = Double.parseDouble(text);
      assertEquals(Math.rint(value * 100) / 100, value);
    }
  }

  @Test
  void panningOffTheGlobeIsRefused() {
    Rig rig = new Rig(Frames.DEGREES, 1, "auto").move(CameraNavigator::pinned);
    assertEquals(
        CameraSettings.of(rig.settings), rig.navigator().pan(Frames.DEGREES.site(), 1e7, 0));
  }

  @Test
  void bookmarksHoldTheCameraButNotTheScene() {
    assertEquals(
        Options.all().stream().map(Option::name).filter(name -> name.startsWith("camera")).toList(),
        Options.all().stream().filter(CameraSettings::isCameraOption).map(Option::name).toList());
  }
}
