package org.relievo.processing.internal.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;

/**
 * Ranks a scene's stations in both directions along each axis. Of the stations that saw a cell,
 * {@link CellMeans} keeps the highest in each of the six rankings. Those tell whether a wall was
 * scanned from one side or from both, in a fixed space however many stations there are.
 */
final class StationExtremes {
  static final int RANKINGS = 6;

  /** For each ranking, the stations' positions in cells, from rank 1 up. */
  private final List<List<Vector3dc>> ranked = new ArrayList<>();

  /** For each layer, its station's rank in each ranking; 0 if it has no station. */
  private final int[][] ranks;

  private StationExtremes(List<@Nullable Vector3dc> byLayer) {
    ranks = new int[byLayer.size()][RANKINGS];
    for (int ranking = 0; ranking < RANKINGS; ranking++) {
      Comparator<Vector3dc> order = Station.byCoordinates(ranking / 2);
      List<Vector3dc> sorted = new ArrayList<>();
      for (Vector3dc position : byLayer) {
        if (position != null) {
          sorted.add(position);
        }
      }
      order = ranking % 2 == 0 ? order : order.reversed();
      sorted.sort(order);
      ranked.add(sorted);
      for (int layer = 0; layer < ranks.length; layer++) {
        Vector3dc position = byLayer.get(layer);
        ranks[layer][ranking] =
            position == null ? 0 : Collections.binarySearch(sorted, position, order) + 1;
      }
    }
  }

  /** The rankings for cells of a size from an origin, or null if no layer has a station. */
  static @Nullable StationExtremes of(Scene scene, double[] origin, double cellSize) {
    List<@Nullable Vector3dc> byLayer = new ArrayList<>();
    boolean any = false;
    for (Layer layer : scene.layers()) {
      Vector3dc at = Station.positionOf(layer.scan(), scene.frame());
      byLayer.add(at == null ? null : at.sub(new Vector3d(origin), new Vector3d()).div(cellSize));
      any |= at != null;
    }
    return any ? new StationExtremes(byLayer) : null;
  }

  /** Raises a cell's ranks, which start at an index, to those of a layer's station. */
  void add(int layer, long[] cells, int at) {
    for (int ranking = 0; ranking < RANKINGS; ranking++) {
      cells[at + ranking] = Math.max(cells[at + ranking], ranks[layer][ranking]);
    }
  }

  /** The positions that a cell's ranks stand for, perhaps repeated; none if it has no station. */
  List<Vector3dc> positions(long[] cells, int at) {
    List<Vector3dc> positions = new ArrayList<>();
    for (int ranking = 0; ranking < RANKINGS && cells[at + ranking] > 0; ranking++) {
      positions.add(ranked.get(ranking).get((int) cells[at + ranking] - 1));
    }
    return positions;
  }
}
