package org.relievo.viewer.internal.render.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.TrimmedCells;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.WorkingFrameCase;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** A county with one distant outlier, and a camera that is only ever made from settings. */
final class CameraFixture {
  final WorkingFrame frame;
  final OccupiedCells cells;
  final FramingBounds bounds;
  Settings settings;
  Camera camera;

  CameraFixture(WorkingFrameCase frameCase, double exaggeration, String projection) {
    frame = frameCase.frame();
    Random random = new Random(3);
    double[][] centers = {
      random.doubles(60, -3e4, 3e4).toArray(),
      random.doubles(60, -2e4, 2e4).toArray(),
      random.doubles(60, -300, 300).toArray()
    };
    centers[0][0] = 9e5;
    long[] counts = new long[60];
    Arrays.fill(counts, 1, 60, 1000);
    counts[0] = 1;
    Vector3d origin = frameCase.typicalPosition();
    cells = new OccupiedCells(new double[] {origin.x, origin.y, origin.z}, centers, counts, 16);
    bounds = new FramingBounds(cells, TrimmedCells.of(cells, true), exaggeration);
    settings =
        Settings.defaults()
            .with(Options.EXAGGERATION, Double.toString(exaggeration))
            .with(Options.PROJECTION, projection);
    camera = CameraFit.fit(bounds, CameraSettings.of(settings), frame);
  }

  /** A view of the site from a random side, which spans this height. */
  static CameraFixture random(WorkingFrameCase frameCase, Random random, double height) {
    double exaggeration = new double[] {1, 0.5, 7}[random.nextInt(3)];
    CameraFixture fixture =
        new CameraFixture(
            frameCase, exaggeration, random.nextBoolean() ? "perspective" : "orthographic");
    Vector3d eye =
        CameraAxes.toward(random.nextDouble(360), random.nextDouble(-60, 60))
            .toWorld(0, 0, -height / CameraSettings.of(fixture.settings).perspectiveSpan())
            .div(1, 1, exaggeration)
            .add(frameCase.typicalPosition());
    Settings placed =
        fixture
            .settings
            .with(Options.EYE, fixture.text(eye))
            .with(Options.TARGET, fixture.text(frameCase.typicalPosition()));
    return fixture.move(navigator -> CameraSettings.of(placed));
  }

  private String text(Vector3dc working) {
    return Arrays.stream(frame.toFile(working))
        .mapToObj(Double::toString)
        .collect(Collectors.joining(","));
  }

  CameraNavigator navigator() {
    return new CameraNavigator(camera, bounds, frame, CameraSettings.of(settings));
  }

  CameraFixture move(Function<CameraNavigator, CameraSettings> move) {
    CameraSettings moved = move.apply(navigator());
    settings = moved.applyTo(settings);
    // Saved as text and read again, it must be the very same camera.
    assertEquals(moved, CameraSettings.of(Settings.ofTexts(settings.texts())));
    camera = CameraFit.fit(bounds, CameraSettings.of(settings), frame);
    return this;
  }

  Viewport viewport() {
    return camera.viewport(1920, 1080, 1);
  }

  Vector2d pixel(Vector3dc position) {
    Vector3d eye = camera.toEye(position);
    return new Vector2d(eye.x, eye.y).mul(viewport().pixelsPerUnit(eye.z)).add(960, 540);
  }

  /** What the view spans at the target. */
  double height() {
    return 1080 / viewport().pixelsPerUnit(camera.targetDepth());
  }

  /** A position in view, in front of or behind the target. */
  Vector3d randomPosition(Random random) {
    Vector3d level = navigator().positionAt(random.nextDouble(1920), random.nextDouble(1080));
    return camera.toWorking(camera.toEye(level).add(0, 0, height() * random.nextDouble(-0.5, 1)));
  }
}
