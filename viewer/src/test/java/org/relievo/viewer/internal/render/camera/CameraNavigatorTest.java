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
import org.relievo.viewer.internal.WorkingFrameCase;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;

class CameraNavigatorTest {
  /** In a view of a millimetre, the last bit of a coordinate is some thousandths of a pixel. */
  private static final double PIXEL_TOLERANCE = 0.03;

  private static void atEveryScale(
      WorkingFrameCase frameCase, int repeats, BiConsumer<CameraFixture, Random> check) {
    Random random = new Random(frameCase.name().hashCode());
    for (double height : new double[] {1e5, 300, 1, 1e-3}) {
      for (int i = 0; i < repeats; i++) {
        check.accept(CameraFixture.random(frameCase, random, height), random);
      }
    }
  }

  private static void assertAt(
      Vector2d expected, CameraFixture fixture, Vector3d position, double pixels) {
    assertEquals(0, expected.distance(fixture.pixel(position)), pixels, fixture.camera::toString);
  }

  @ParameterizedTest
  @EnumSource
  void orbitKeepsThePivotTheScaleAndTheHorizon(WorkingFrameCase frameCase) {
    atEveryScale(
        frameCase,
        20,
        (fixture, random) -> {
          Vector3d pivot = fixture.randomPosition(random);
          Vector2d pixel = fixture.pixel(pivot);
          CameraAxes before = fixture.camera.axes();
          double height = fixture.height();
          fixture.move(n -> n.orbit(pivot, 120, -40));
          assertAt(pixel, fixture, pivot, PIXEL_TOLERANCE);
          assertEquals(0, fixture.camera.axes().right().z());
          assertEquals(before.dip() - 10, fixture.camera.axes().dip(), 1e-3);
          assertEquals(
              30,
              Math.IEEEremainder(fixture.camera.axes().bearing() - before.bearing(), 360),
              1e-3);
          assertEquals(1, fixture.height() / height, 1e-4);
        });
  }

  @ParameterizedTest
  @EnumSource
  void grabbedPositionFollowsTheCursor(WorkingFrameCase frameCase) {
    atEveryScale(
        frameCase,
        20,
        (fixture, random) -> {
          Vector3d position = fixture.randomPosition(random);
          Vector2d pixel = fixture.pixel(position);
          assertAt(
              pixel.add(311, -97.5),
              fixture.move(n -> n.pan(position, 311, -97.5)),
              position,
              PIXEL_TOLERANCE);
          assertAt(
              new Vector2d(17, 900),
              fixture,
              fixture.navigator().positionAt(17, 900),
              PIXEL_TOLERANCE);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aThousandStepsThereAndBackReturn(WorkingFrameCase frameCase) {
    atEveryScale(
        frameCase,
        1,
        (fixture, random) -> {
          Vector3d pivot = fixture.randomPosition(random);
          Vector3d witness = fixture.randomPosition(random);
          Vector2d pixel = fixture.pixel(witness);
          double slack = fixture.height() < 0.01 ? 2 : 0.2;
          for (int i = 0; i < 1000; i++) {
            int sign = i < 500 ? 1 : -1;
            fixture.move(n -> n.orbit(pivot, 3.1 * sign, 0.17 * sign));
            fixture.move(n -> n.pan(pivot, 0.37 * sign, -0.21 * sign));
          }
          assertAt(pixel, fixture, witness, slack);
        });
  }

  @ParameterizedTest
  @EnumSource
  void zoomRunsFromACountyToUnderAMillimetreAndStopsEachWay(WorkingFrameCase frameCase) {
    Random random = new Random(5);
    for (int round = 0; round < 6; round++) {
      CameraFixture fixture = CameraFixture.random(frameCase, random, 1e5);
      Vector3d position = fixture.randomPosition(random);
      for (int i = 0; i < 120; i++) {
        Vector2d pixel = fixture.pixel(position);
        fixture.move(n -> n.zoom(position, 1));
        assertAt(pixel, fixture, position, fixture.height() < 1e-3 ? 0.2 : PIXEL_TOLERANCE);
        assertTrue(fixture.camera.toEye(position).z > fixture.camera.nearestDepth());
        assertEquals(
            fixture.camera.targetDepth(),
            fixture.camera.toEye(position).z,
            1e-3 * fixture.height());
      }
      assertTrue(fixture.height() > 5e-5 && fixture.height() < 5e-4, "" + fixture.height());
      fixture.move(n -> n.zoom(position, -1e4));
      assertEquals(50, fixture.height() / fixture.bounds.size(), 0.01);
    }
  }

  @ParameterizedTest
  @EnumSource
  void topViewStaysExactUntilItIsTurnedAndThenDoesNotJump(WorkingFrameCase frameCase) {
    for (String projection : List.of("perspective", "orthographic")) {
      for (int steps : new int[] {0, 40, 78}) {
        CameraFixture fixture =
            new CameraFixture(frameCase, 2, projection).move(n -> n.standard(Viewpoint.TOP));
        Vector3d pivot = fixture.navigator().positionAt(700, 400);
        fixture.move(n -> n.zoom(pivot, steps)).move(n -> n.pan(pivot, 31, 7));
        fixture.move(n -> n.orbit(pivot, 0, 50));
        assertEquals(0, fixture.camera.axes().tilt());
        Vector3d corner = fixture.navigator().positionAt(1900, 1000);
        assertAt(fixture.pixel(corner), fixture.move(n -> n.orbit(pivot, 1e-3, 0)), corner, 3);
        for (int i = 1; i <= 20; i++) {
          Vector2d pixel = fixture.pixel(pivot);
          assertAt(pixel, fixture.move(n -> n.orbit(pivot, 20, 500)), pivot, 0.2);
          assertEquals(5 * i, fixture.camera.axes().bearing(), 0.1);
          assertTrue(fixture.camera.axes().dip() > 89);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void orthographicEyeStaysBehindEvenTheOutliers(WorkingFrameCase frameCase) {
    Random random = new Random(8);
    CameraFixture fixture = new CameraFixture(frameCase, 7, "orthographic");
    for (int i = 0; i < 100; i++) {
      Vector3d position = fixture.randomPosition(random);
      fixture.move(n -> n.zoom(position, 0.7));
      fixture.move(
          n -> n.orbit(position, random.nextDouble(-500, 500), random.nextDouble(-200, 200)));
      for (int cell = 0; cell < fixture.cells.size(); cell++) {
        assertTrue(fixture.camera.toEye(fixture.cells, cell).z > fixture.camera.nearestDepth());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void focusCentresAndProjectionKeepsTheScale(WorkingFrameCase frameCase) {
    atEveryScale(
        frameCase,
        5,
        (fixture, random) -> {
          Vector3d position = fixture.randomPosition(random);
          double height = fixture.height();
          assertAt(
              new Vector2d(960, 540),
              fixture.move(n -> n.focus(position)),
              position,
              2 * PIXEL_TOLERANCE);
          assertTrue(fixture.height() < 0.7 * height);
          Vector3d corner = fixture.navigator().positionAt(100, 200);
          for (Projection projection : Projection.values()) {
            assertAt(
                new Vector2d(100, 200), fixture.move(n -> n.projection(projection)), corner, 0.1);
            assertEquals(projection == Projection.PERSPECTIVE, fixture.camera.perspective());
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void flyingFollowsTheDistanceAndLookingKeepsTheEye(WorkingFrameCase frameCase) {
    atEveryScale(
        frameCase,
        5,
        (fixture, random) -> {
          Camera before = fixture.camera;
          double height = fixture.height();
          double shrink = before.perspective() ? 1 : Math.exp(-0.18);
          double way =
              0.06 * height * shrink / CameraSettings.of(fixture.settings).perspectiveSpan();
          Vector3d moved = before.toEye(fixture.move(n -> n.fly(1, 2, 3, 0.1)).camera.origin());
          assertEquals(0, moved.div(way).distance(1, -2, before.perspective() ? 3 : 0), 1e-3);
          assertEquals(shrink, fixture.height() / height, 1e-4);
          Camera flown = fixture.camera;
          fixture.move(n -> n.lookAround(50, 30));
          assertEquals(0, flown.toEye(fixture.camera.origin()).length(), 1e-4 * height);
          Vector3d ahead = flown.toEye(fixture.camera.toWorking(new Vector3d(0, 0, height)));
          assertTrue(ahead.x > 0 && ahead.y > 0);
        });
  }

  @ParameterizedTest
  @EnumSource
  void pinnedAndFitGiveTheFittedCameraAgain(WorkingFrameCase frameCase) {
    for (Viewpoint viewpoint : Viewpoint.values()) {
      CameraFixture fixture =
          new CameraFixture(frameCase, 3, "auto").move(n -> n.standard(viewpoint));
      Vector3d position = fixture.randomPosition(new Random(2));
      Vector2d pixel = fixture.pixel(position);
      assertAt(pixel, fixture.move(CameraNavigator::pinned), position, 0.005);
      assertEquals(
          fixture.settings.get(Options.EYE).orElseThrow(), fixture.navigator().pinned().eye());
      fixture.move(n -> n.zoom(position, 9)).move(n -> n.pan(position, 400, 0));
      assertAt(pixel, fixture.move(CameraNavigator::fit), position, PIXEL_TOLERANCE);
    }
  }

  @Test
  void standardViewsKeepOnlyAProjectionThatWasChosen() {
    CameraFixture fixture =
        new CameraFixture(WorkingFrameCase.UTM, 1, "auto").move(n -> n.lookAround(5, 5));
    assertFalse(fixture.move(n -> n.standard(Viewpoint.TOP)).camera.perspective());
    assertFalse(fixture.move(n -> n.lookAround(5, -5)).camera.perspective());
    assertTrue(fixture.move(n -> n.standard(Viewpoint.ISO)).camera.perspective());
    fixture.move(n -> n.projection(Projection.PERSPECTIVE));
    assertTrue(fixture.move(n -> n.standard(Viewpoint.TOP)).camera.perspective());
  }

  @Test
  void wideViewIsWrittenInFewDigits() {
    CameraFixture fixture =
        new CameraFixture(WorkingFrameCase.UTM, 1, "auto").move(n -> n.lookAround(5, 5));
    for (String text : fixture.settings.text(Options.EYE).split(",")) {
      double value = Double.parseDouble(text);
      assertEquals(Math.rint(value * 100) / 100, value);
    }
  }

  @Test
  void panningOffTheGlobeIsRefused() {
    CameraFixture fixture =
        new CameraFixture(WorkingFrameCase.DEGREES, 1, "auto").move(CameraNavigator::pinned);
    assertEquals(
        CameraSettings.of(fixture.settings),
        fixture.navigator().pan(WorkingFrameCase.DEGREES.typicalPosition(), 1e7, 0));
  }

  @Test
  void bookmarksHoldTheCameraButNotTheScene() {
    assertEquals(
        Options.all().stream().map(Option::name).filter(name -> name.startsWith("camera")).toList(),
        Options.all().stream().filter(CameraSettings::isCameraOption).map(Option::name).toList());
  }
}
