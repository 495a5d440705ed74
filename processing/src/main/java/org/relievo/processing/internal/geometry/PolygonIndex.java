package org.relievo.processing.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Tests points against the union of some polygons, edges included. Thread-safe.
 *
 * <p>An R-tree finds the polygons near a point, and JTS locates it in each. Since that is slow
 * beside reading a point, a coarse grid remembers the answer for each cell that no edge crosses.
 */
public final class PolygonIndex {
  private static final int CELLS = 256;
  private static final int MIN_INDEXED_CORNERS = 16;

  // What is known of a cell. One that no edge crosses is 0 until a point falls in it.
  private static final byte ON_EDGE = 1;
  private static final byte INSIDE = 2;
  private static final byte OUTSIDE = 3;

  private final STRtree tree = new STRtree();
  private final Envelope bounds = new Envelope();
  private final byte[] cells = new byte[CELLS * CELLS];
  private final double columnsPerUnit;
  private final double rowsPerUnit;

  /** Indexes polygons or multipolygons, which may overlap one another. */
  public PolygonIndex(List<Geometry> polygons) {
    for (Geometry polygon : polygons) {
      tree.insert(
          polygon.getEnvelopeInternal(),
          polygon.getNumPoints() < MIN_INDEXED_CORNERS
              ? new SimplePointInAreaLocator(polygon)
              : new IndexedPointInAreaLocator(polygon));
      bounds.expandToInclude(polygon.getEnvelopeInternal());
    }
    tree.build();
    columnsPerUnit = CELLS / bounds.getWidth();
    rowsPerUnit = CELLS / bounds.getHeight();
    for (Geometry polygon : polygons) {
      for (Object ring : LinearComponentExtracter.getLines(polygon)) {
        Coordinate[] corners = ((LineString) ring).getCoordinates();
        for (int i = 1; i < corners.length; i++) {
          markEdge(corners[i - 1], corners[i]);
        }
      }
    }
  }

  /** The ring through three or more corners, given as x, y, x, y and so on. */
  public static LinearRing ring(GeometryFactory factory, double[] xy) {
    List<Coordinate> corners = new ArrayList<>();
    for (int i = 0; i <= xy.length; i += 2) {
      corners.add(new Coordinate(xy[i % xy.length], xy[(i + 1) % xy.length]));
    }
    return factory.createLinearRing(corners.toArray(Coordinate[]::new));
  }

  /** Marks the cells in the box of each short piece of an edge, widened against rounding. */
  private void markEdge(Coordinate from, Coordinate to) {
    double u = (from.x - bounds.getMinX()) * columnsPerUnit;
    double v = (from.y - bounds.getMinY()) * rowsPerUnit;
    double across = (to.x - from.x) * columnsPerUnit;
    double up = (to.y - from.y) * rowsPerUnit;
    int pieces = 1 + cell(Math.max(Math.abs(across), Math.abs(up)));
    double halfWidth = Math.abs(across) / pieces / 2 + 1e-3;
    double halfHeight = Math.abs(up) / pieces / 2 + 1e-3;
    for (int piece = 0; piece < pieces; piece++) {
      double x = u + across * (piece + 0.5) / pieces;
      double y = v + up * (piece + 0.5) / pieces;
      for (int row = cell(y - halfHeight); row <= cell(y + halfHeight); row++) {
        for (int column = cell(x - halfWidth); column <= cell(x + halfWidth); column++) {
          cells[row * CELLS + column] = ON_EDGE;
        }
      }
    }
  }

  private static int cell(double position) {
    return Math.max(0, Math.min(CELLS - 1, (int) position));
  }

  public boolean contains(double x, double y) {
    if (!bounds.contains(x, y)) {
      return false;
    }
    int row = cell((y - bounds.getMinY()) * rowsPerUnit);
    int at = row * CELLS + cell((x - bounds.getMinX()) * columnsPerUnit);
    byte known = cells[at];
    if (known >= INSIDE) {
      return known == INSIDE;
    }
    boolean inside = locate(new Coordinate(x, y));
    if (known != ON_EDGE) {
      // Threads that race here store the same value.
      cells[at] = inside ? INSIDE : OUTSIDE;
    }
    return inside;
  }

  private boolean locate(Coordinate point) {
    for (Object polygon : tree.query(new Envelope(point))) {
      if (((PointOnGeometryLocator) polygon).locate(point) != Location.EXTERIOR) {
        return true;
      }
    }
    return false;
  }
}
