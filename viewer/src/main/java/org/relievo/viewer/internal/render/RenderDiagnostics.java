package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.joml.Vector3d;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.viewer.internal.render.camera.Camera;

/** Finds the reasons why a picture of good data may come out empty. */
public final class RenderDiagnostics {
  private static final double[] NO_DATA = {-999, -9999, -32768, -99999};

  /** A smaller fraction of the points is ignored as outliers when the camera is fitted. */
  private static final double MIN_NO_DATA_FRACTION = 0.02;

  private RenderDiagnostics() {}

  /** The warnings about a frame, each with the name of its file. */
  public static List<String> about(FrameState frame) {
    Scene scene = frame.scene();
    OccupiedCells cells = frame.statistics().cells();
    List<String> warnings = new ArrayList<>();
    for (double height : NO_DATA) {
      double fraction = isolatedFraction(cells, height * scene.frame().zScale());
      if (fraction > MIN_NO_DATA_FRACTION && fraction < 1) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%.0f%% of the heights are about %.0f, which usually means no data; leave them out"
                    + " with --crop -1e9,-1e9,%.0f,1e9,1e9,1e9",
                100 * fraction,
                height,
                height + 10));
      }
    }
    // A large triangle may be in view though its corners are not.
    if (!scene.hasMeshes()
        && !anyInView(cells, frame.firstCamera(), frame.settings().camera().aspect())) {
      warnings.add(
          "no point is in view; compare the camera's flags with the bounds in relievo info");
    }
    warnings.addAll(frame.measurements().warnings());
    return warnings.stream().map(warning -> scene.name() + ": " + warning).toList();
  }

  /** The fraction of the points at a height, or 0 if others are near it, as on a real sea bed. */
  private static double isolatedFraction(OccupiedCells cells, double height) {
    long at = 0;
    for (int i = 0; i < cells.size(); i++) {
      double distance = Math.abs(cells.origin()[2] + cells.centers()[2][i] - height);
      if (distance <= cells.cellSize() + 1) {
        at += cells.counts()[i];
      } else if (distance < Math.max(-height / 4, 4 * cells.cellSize())) {
        return 0;
      }
    }
    return at == 0 ? 0 : at / (double) cells.pointCount();
  }

  private static boolean anyInView(OccupiedCells cells, Camera camera, double aspect) {
    double reach = cells.cellSize() * Math.max(1, camera.exaggeration());
    for (int i = 0; i < cells.size(); i++) {
      Vector3d eye = camera.toEye(cells, i);
      double half = camera.span() / 2 * (camera.perspective() ? eye.z + reach : 1);
      if (eye.z + reach > camera.nearestDepth()
          && Math.abs(eye.x) <= half * aspect + reach
          && Math.abs(eye.y) <= half + reach) {
        return true;
      }
    }
    return false;
  }
}
