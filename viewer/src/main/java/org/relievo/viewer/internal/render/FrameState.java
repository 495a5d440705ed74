package org.relievo.viewer.internal.render;

import java.util.List;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/**
 * A scene with everything decided that depends on all its points, so that any part of the picture
 * can be drawn from any order of them.
 *
 * @param points how many pass the filters
 * @param doubts warnings about the picture, without the name of the scene
 * @param resting the camera for which the legend chooses its side, so that it stays put
 */
public record FrameState(
    Scene scene,
    PointStream feed,
    Camera camera,
    SceneColors colors,
    SpacingField spacing,
    long points,
    FitBounds bounds,
    Measurements measurements,
    List<String> doubts,
    Camera resting) {

  /** The same shot through another camera. */
  public FrameState through(Camera other) {
    return new FrameState(
        scene, feed, other, colors, spacing, points, bounds, measurements, doubts, resting);
  }

  public FrameState fedBy(PointStream other) {
    return new FrameState(
        scene, other, camera, colors, spacing, points, bounds, measurements, doubts, resting);
  }
}
