package org.relievo.viewer.internal.render.output;

import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.color.ColorStatistics;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/**
 * What all the points of a scene say about its picture, whatever the camera and the effects.
 *
 * @param colors what was tallied for
 */
public record SceneStatistics(
    Scene scene,
    OccupiedCells occupiedCells,
    SpacingField spacing,
    ColorSource colors,
    ColorStatistics tally) {

  public FitBounds subject(Settings settings) {
    return new FitBounds(occupiedCells, settings.get(Options.EXAGGERATION), !scene.hasClouds());
  }

  public FrameState shot(
      PointStream feed,
      Camera camera,
      SceneColors coloring,
      FitBounds subject,
      Measurements measurements,
      List<String> doubts) {
    return new FrameState(
        scene,
        feed,
        camera,
        coloring,
        spacing,
        occupiedCells.pointCount(),
        subject,
        measurements,
        doubts,
        camera);
  }

  /** The subject with the reference plane, if there is one. */
  public static FitBounds facing(FitBounds subject, @Nullable Measurement reference) {
    Measurement.ReferencePlane fit = reference == null ? null : reference.plane();
    return reference == null || fit == null
        ? subject
        : new FitBounds(
            subject,
            new FitBounds.FacedPlane(
                fit.planeFitResult().plane().normal(), reference.corners(), fit.reach()));
  }

  /** About all the points, in file coordinates: the least x, y and z and then the greatest. */
  public double[] box() {
    return boxAround(occupiedCells, 0);
  }

  /** The same for some cells, with a margin of a share of their longest side. */
  public double[] boxAround(OccupiedCells cells, double margin) {
    double[][] ranges = new double[3][];
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
      ranges[axis] = cells.trimmedRange(cells.centers()[axis], 0);
      reach = Math.max(reach, margin * (ranges[axis][1] - ranges[axis][0]) + cells.cellSize());
    }
    BoundsBuilder bounds = new BoundsBuilder();
    for (int corner = 0; corner < 8; corner++) {
      Vector3d place = new Vector3d(cells.origin());
      for (int axis = 0; axis < 3; axis++) {
        int end = (corner >> axis) & 1;
        place.setComponent(axis, place.get(axis) + ranges[axis][end] + (2 * end - 1) * reach);
      }
      bounds.add(scene.frame().toFile(place));
    }
    return bounds.box();
  }
}
