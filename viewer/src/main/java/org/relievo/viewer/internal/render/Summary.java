package org.relievo.viewer.internal.render;

import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.processing.internal.summary.SpacingField;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.ColorTally;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * What all the points of a scene say about its picture, whatever the camera and the effects.
 *
 * @param colors what was tallied for
 */
public record Summary(
    Scene scene, Occupancy occupancy, SpacingField spacing, ColorSource colors, ColorTally tally) {

  public Subject subject(Settings settings) {
    return new Subject(occupancy, settings.get(Table.EXAGGERATION), !scene.hasClouds());
  }

  public Shot shot(
      PointFeed feed,
      Camera camera,
      Coloring coloring,
      Subject subject,
      Findings findings,
      List<String> doubts) {
    return new Shot(
        scene,
        feed,
        camera,
        coloring,
        spacing,
        occupancy.points(),
        subject,
        findings,
        doubts,
        camera);
  }

  /** The subject with the reference plane, if there is one. */
  public static Subject facing(Subject subject, @Nullable Finding reference) {
    Finding.Fit fit = reference == null ? null : reference.plane();
    return reference == null || fit == null
        ? subject
        : new Subject(
            subject,
            new Subject.Face(fit.flatness().plane().normal(), reference.corners(), fit.reach()));
  }

  /** About all the points, in file coordinates: the least x, y and z and then the greatest. */
  public double[] box() {
    return boxAround(occupancy, 0);
  }

  /** The same for some cells, with a margin of a share of their longest side. */
  public double[] boxAround(Occupancy cells, double margin) {
    double[][] ranges = new double[3][];
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
      ranges[axis] = cells.trimmedRange(cells.centres()[axis], 0);
      reach = Math.max(reach, margin * (ranges[axis][1] - ranges[axis][0]) + cells.cellSize());
    }
    Bounds bounds = new Bounds();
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
