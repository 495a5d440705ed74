package org.relievo.viewer.internal.raster;

import java.util.List;
import org.relievo.processing.internal.summary.SpacingField;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Scene;

/**
 * A scene with everything decided that depends on all its points, so that any part of the picture
 * can be drawn from any order of them.
 *
 * @param points how many pass the filters
 * @param doubts warnings about the picture, without the name of the scene
 * @param resting the camera for which the legend chooses its side, so that it stays put
 */
public record Shot(
    Scene scene,
    PointFeed feed,
    Camera camera,
    Coloring coloring,
    SpacingField spacing,
    long points,
    Subject subject,
    Findings findings,
    List<String> doubts,
    Camera resting) {

  /** The same shot through another camera. */
  public Shot through(Camera other) {
    return new Shot(
        scene, feed, other, coloring, spacing, points, subject, findings, doubts, resting);
  }

  public Shot fedBy(PointFeed other) {
    return new Shot(
        scene, other, camera, coloring, spacing, points, subject, findings, doubts, resting);
  }
}
