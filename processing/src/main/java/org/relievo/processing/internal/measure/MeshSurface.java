package org.relievo.processing.internal.measure;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.geometry.HeightGrid;

/**
 * The surface of the triangles in an outline: the highest over each cell's centre. A lower one that
 * faces the same way is a second surface, unless it is the ground on which a closed solid rests.
 */
final class MeshSurface {
  private MeshSurface() {}

  static SurfaceCells read(VolumeOutline outline, OutlineGrid grid, TriangleSource triangles) {
    // For each winding in plan: the greatest height, and the least with its sign reversed.
    HeightGrid[] tops = {emptyGrid(grid), emptyGrid(grid)};
    HeightGrid[] bottoms = {emptyGrid(grid), emptyGrid(grid)};
    triangles.forEach(
        (first, second, third) -> {
          Vector3dc a = outline.toLocal(first);
          Vector3dc b = outline.toLocal(second);
          Vector3dc c = outline.toLocal(third);
          double turn = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
          tops[turn > 0 ? 1 : 0].rasterizeMax(a, b, c);
          bottoms[turn > 0 ? 1 : 0].rasterizeMax(mirrored(a), mirrored(b), mirrored(c));
        });
    SurfaceCells cells = new SurfaceCells(grid);
    for (int at = 0; at < grid.cellCount(); at++) {
      int pixel = (grid.rows() - 1 - at / grid.columns()) * grid.columns() + at % grid.columns();
      float clockwise = tops[0].heights()[pixel];
      int winding = Float.isNaN(clockwise) || tops[1].heights()[pixel] >= clockwise ? 1 : 0;
      double top = tops[winding].heights()[pixel];
      double x = grid.centerX(at);
      double y = grid.centerY(at);
      if (!Double.isNaN(top) && outline.polygon.contains(x, y)) {
        double bottom = -bottoms[winding].heights()[pixel];
        double underside = -bottoms[1 - winding].heights()[pixel];
        boolean rests = underside <= bottom + outline.minStrayDistance;
        boolean isDouble = !rests && top - bottom > outline.minSeparation;
        double base = outline.baseAt(x, y);
        cells.upper[at] = top - base;
        cells.lower[at] = (isDouble ? bottom : top) - base;
        cells.doubled.set(at, isDouble);
      }
    }
    return cells;
  }

  private static HeightGrid emptyGrid(OutlineGrid grid) {
    double north = grid.polygon().bottom + grid.rows() * grid.size();
    return HeightGrid.empty(grid.polygon().left, north, grid.size(), grid.columns(), grid.rows());
  }

  private static Vector3dc mirrored(Vector3dc corner) {
    return new Vector3d(corner.x(), corner.y(), -corner.z());
  }
}
