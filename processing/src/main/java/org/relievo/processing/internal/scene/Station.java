package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;

/**
 * Where a scanner stood, in a scene's working frame.
 *
 * @param name its scan's; or if another station has that too, one that is taken from its file
 */
public record Station(String name, Vector3dc position) {
  /** The known stations of a scene's scans, leaving out scans that have no points. */
  public static List<Station> allOf(Scene scene) {
    Map<String, Integer> uses = new HashMap<>();
    Map<String, Integer> scansInFile = new HashMap<>();
    for (Layer layer : scene.layers()) {
      for (Scan scan : layer.scans()) {
        uses.merge(scan.name(), 1, Integer::sum);
        scansInFile.merge(layer.name(), 1, Integer::sum);
      }
    }
    List<Station> stations = new ArrayList<>();
    for (Layer layer : scene.layers()) {
      for (Scan scan : layer.scans()) {
        Vector3dc position = scan.partCount() == 0 ? null : positionOf(scan, scene.frame());
        if (position != null) {
          String name = scan.name();
          if (uses.getOrDefault(name, 0) > 1) {
            name =
                stemOf(layer.name())
                    + (scansInFile.getOrDefault(layer.name(), 0) > 1 ? ", " + name : "");
          }
          stations.add(new Station(name, position));
        }
      }
    }
    return stations;
  }

  private static String stemOf(String path) {
    int start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
    int dot = path.lastIndexOf('.');
    return path.substring(start, dot > start ? dot : path.length());
  }

  /** The position of a scan's station in a frame, or null if there is no scan or it is unknown. */
  public static @Nullable Vector3dc positionOf(@Nullable Scan scan, WorkingFrame frame) {
    ScanStation at = scan == null ? null : scan.station();
    Vector3d working = at == null ? null : frame.toWorking(new Vector3d(at.x(), at.y(), at.z()));
    return working != null && working.isFinite() ? working : null;
  }

  /** The position with the greatest count, or null if there is none. Order breaks no tie. */
  public static @Nullable Vector3dc withMostPoints(Map<Vector3dc, Long> counts) {
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Vector3dc, Long>comparingByValue()
                .thenComparing(Map.Entry::getKey, byCoordinates(0)))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  /** Orders positions along an axis, and then along the other two. */
  public static Comparator<Vector3dc> byCoordinates(int axis) {
    return Comparator.<Vector3dc>comparingDouble(at -> at.get(axis))
        .thenComparingDouble(at -> at.get((axis + 1) % 3))
        .thenComparingDouble(at -> at.get((axis + 2) % 3));
  }
}
