package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.vector.Polygon2D;

/** A union of 2D polygons. A point-in-polygon test visits only the edges near the point's y. */
public final class PolygonRegion {
  private final List<BandedPolygon> polygons;

  public PolygonRegion(List<Polygon2D> outlines) {
    polygons = outlines.stream().map(BandedPolygon::new).toList();
  }

  public boolean contains(double x, double y) {
    for (BandedPolygon polygon : polygons) {
      if (polygon.contains(x, y)) {
        return true;
      }
    }
    return false;
  }

  /** An edge with its lower end first, so that polygons which share it agree on its side. */
  private record PolygonEdge(double lowX, double lowY, double highX, double highY) {}

  /** One polygon's edges, sorted into horizontal bands. */
  private static final class BandedPolygon {
    private final List<List<PolygonEdge>> bands = new ArrayList<>();
    private double minY = Double.POSITIVE_INFINITY;
    private double maxY = Double.NEGATIVE_INFINITY;

    BandedPolygon(Polygon2D polygon) {
      List<PolygonEdge> edges = new ArrayList<>();
      for (double[] ring : polygon.rings()) {
        for (int from = 0; from < ring.length; from += 2) {
          int to = (from + 2) % ring.length;
          int low = ring[from + 1] <= ring[to + 1] ? from : to;
          int high = from + to - low;
          edges.add(new PolygonEdge(ring[low], ring[low + 1], ring[high], ring[high + 1]));
          minY = Math.min(minY, ring[low + 1]);
          maxY = Math.max(maxY, ring[high + 1]);
        }
      }
      for (int band = 0; band <= Math.min(edges.size() / 4, 1024); band++) {
        bands.add(new ArrayList<>());
      }
      for (PolygonEdge edge : edges) {
        for (int band = bandOf(edge.lowY); band <= bandOf(edge.highY); band++) {
          bands.get(band).add(edge);
        }
      }
    }

    private int bandOf(double y) {
      return Math.min(bands.size() - 1, (int) ((y - minY) / (maxY - minY) * bands.size()));
    }

    boolean contains(double x, double y) {
      if (!(y >= minY && y <= maxY)) {
        return false;
      }
      boolean inside = false;
      for (PolygonEdge edge : bands.get(bandOf(y))) {
        if (y < edge.lowY || y > edge.highY) {
          continue;
        }
        double side =
            (edge.highX - edge.lowX) * (y - edge.lowY) - (edge.highY - edge.lowY) * (x - edge.lowX);
        if (side == 0 && (x - edge.lowX) * (x - edge.highX) <= 0) {
          return true;
        }
        inside ^= side > 0 && y < edge.highY;
      }
      return inside;
    }
  }
}
