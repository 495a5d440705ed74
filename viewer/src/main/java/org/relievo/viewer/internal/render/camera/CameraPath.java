package org.relievo.viewer.internal.render.camera;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3dc;
import org.relievo.viewer.internal.options.CameraSettings;

/** The cameras of an animation, for a share of its length from 0 up to 1. */
public interface CameraPath {
  Camera at(double share);

  /**
   * Once around the upright through the subject's middle or the target, from where the settings
   * look.
   */
  static CameraPath turntable(Camera start, FitBounds bounds, CameraSettings settings) {
    boolean placed = settings.eye() != null || settings.target() != null;
    CameraKeyframe first = CameraKeyframe.of(start, settings.perspectiveSpan());
    Vector3dc target = placed ? first.target() : bounds.toWorking(bounds.middle());
    double height = first.height();
    if (settings.eye() == null && settings.height() == null) {
      height = 0;
      for (int turn = 0; turn < 360; turn += 15) {
        CameraAxes axes = CameraAxes.toward(first.bearing() + turn, first.dip());
        double needed = CameraFit.heightAbout(target, axes, start.perspective(), bounds, settings);
        height = Math.max(height, needed);
      }
    }
    double held = height;
    return share ->
        new CameraKeyframe(target, first.bearing() + 360 * share, first.dip(), held, first.span())
            .camera(start.perspective(), start.exaggeration());
  }

  /** Through two cameras or more in equal times, starting and ending at rest. */
  static CameraPath through(List<Camera> cameras, CameraSettings settings) {
    List<double[]> stops = new ArrayList<>();
    for (Camera camera : cameras) {
      CameraKeyframe keyframe = CameraKeyframe.of(camera, settings.perspectiveSpan());
      double[] former = stops.isEmpty() ? null : stops.get(stops.size() - 1);
      stops.add(
          keyframe.numbers(former == null ? keyframe.bearing() : former[CameraKeyframe.BEARING]));
    }
    boolean perspective = cameras.stream().anyMatch(Camera::perspective);
    return share -> {
      int leg = Math.min(stops.size() - 2, (int) (share * (stops.size() - 1)));
      double t = share * (stops.size() - 1) - leg;
      double[] numbers = new double[stops.get(0).length];
      for (int i = 0; i < numbers.length; i++) {
        double from = stops.get(leg)[i];
        double rise = stops.get(leg + 1)[i] - from;
        numbers[i] =
            from
                + rise * t * t * (3 - 2 * t)
                + t * (1 - t) * ((1 - t) * pace(stops, leg, i) - t * pace(stops, leg + 1, i));
      }
      return CameraKeyframe.of(numbers).camera(perspective, cameras.get(0).exaggeration());
    };
  }

  /** The harmonic mean of the changes before and after a stop, which never overshoots. */
  private static double pace(List<double[]> stops, int stop, int number) {
    double before = stops.get(stop)[number] - stops.get(Math.max(0, stop - 1))[number];
    double after =
        stops.get(Math.min(stops.size() - 1, stop + 1))[number] - stops.get(stop)[number];
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
  }
}
