package org.relievo.datasets.internal.relief;

import java.util.List;
import org.relievo.datasets.internal.synthesis.SplitMix64;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Workers;

/** Builds the tablet's closed mesh: a grid on its face, a skirt around it and a fan on its back. */
public final class TabletMesh {
  private static final double BACK_Y = 0.06;
  private static final Crs LOCAL_METERS = new Crs(null, null, Unit.METRE, Unit.METRE, null);

  private final int columns;
  private final int rows;
  private final PointBatch vertices;
  private final int[] triangles;
  private int corners;

  private TabletMesh(int maxTriangles) {
    // Each cell of the face takes two triangles, and each edge of its rim three.
    rows = (int) Math.sqrt(maxTriangles / 2.0 * Tablet.HALF_HEIGHT / Tablet.HALF_WIDTH);
    columns = (maxTriangles - 6 * rows) / (2 * rows + 6);
    vertices = new PointBatch(List.of(), (columns + 1) * (rows + 1) + rimLength() + 1);
    vertices.setSize(vertices.capacity());
    triangles = new int[3 * (2 * columns * rows + 3 * rimLength())];
  }

  public static PointSource open(int maxTriangles, long seed) {
    TabletMesh tablet = new TabletMesh(maxTriangles);
    double shift = 10 * new SplitMix64(seed, 0).nextDouble();
    Workers.configured().forEach(tablet.rows + 1, row -> tablet.carveRow(row, shift));
    tablet.joinFace();
    tablet.closeBack();
    Mesh mesh = new Mesh(tablet.vertices, tablet.triangles);
    String name = "simulated carved relief";
    return new MemorySource(name, "simulated mesh", tablet.vertices, mesh, LOCAL_METERS, List.of());
  }

  private void carveRow(int row, double shift) {
    double z = (2.0 * row / rows - 1) * Tablet.HALF_HEIGHT;
    for (int column = 0; column <= columns; column++) {
      double x = (2.0 * column / columns - 1) * Tablet.HALF_WIDTH;
      double height = Tablet.carvedHeight(x, z) + Tablet.weathering(x, z, shift);
      setVertex(onFace(column, row), x, -height, z);
    }
  }

  private void joinFace() {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int below = onFace(column, row);
        int above = onFace(column, row + 1);
        addQuad(below, below + 1, above + 1, above);
      }
    }
  }

  private void closeBack() {
    int firstOnBack = onFace(columns, rows) + 1;
    int center = firstOnBack + rimLength();
    setVertex(center, 0, BACK_Y, 0);
    for (int i = 0; i < rimLength(); i++) {
      setVertex(firstOnBack + i, vertices.x()[onRim(i)], BACK_Y, vertices.z()[onRim(i)]);
    }
    for (int i = 0; i < rimLength(); i++) {
      int next = (i + 1) % rimLength();
      addQuad(onRim(next), onRim(i), firstOnBack + i, firstOnBack + next);
      addTriangle(firstOnBack + next, firstOnBack + i, center);
    }
  }

  private int rimLength() {
    return 2 * (columns + rows);
  }

  private int onFace(int column, int row) {
    return row * (columns + 1) + column;
  }

  /** The face's outermost vertices, anticlockwise from the lower left. */
  private int onRim(int index) {
    if (index < columns + rows) {
      return onFace(Math.min(index, columns), Math.max(0, index - columns));
    }
    return onFace(columns, rows) - onRim(index - columns - rows);
  }

  private void setVertex(int vertex, double x, double y, double z) {
    vertices.x()[vertex] = x;
    vertices.y()[vertex] = y;
    vertices.z()[vertex] = z;
  }

  /** Splits along the more level diagonal, so that slanting ridges do not come out jagged. */
  private void addQuad(int a, int b, int c, int d) {
    double[] y = vertices.y();
    if (Math.abs(y[a] - y[c]) <= Math.abs(y[b] - y[d])) {
      addTriangle(a, b, c);
      addTriangle(a, c, d);
    } else {
      addTriangle(a, b, d);
      addTriangle(b, c, d);
    }
  }

  private void addTriangle(int a, int b, int c) {
    triangles[corners++] = a;
    triangles[corners++] = b;
    triangles[corners++] = c;
  }
}
