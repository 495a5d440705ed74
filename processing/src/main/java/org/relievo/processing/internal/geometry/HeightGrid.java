package org.relievo.processing.internal.geometry;

import java.util.Arrays;
import org.joml.Vector3dc;

/** A raster of heights at cell centres, in rows from the north; NaN where there is no data. */
public record HeightGrid(
    double west, double north, double cellSize, int columns, int rows, float[] heights) {
  /** Lets a cell centre on the edge of a triangle count as inside it. */
  private static final double EDGE_TOLERANCE = 1e-6;

  public static HeightGrid empty(
      double west, double north, double cellSize, int columns, int rows) {
    float[] heights = new float[columns * rows];
    Arrays.fill(heights, Float.NaN);
    return new HeightGrid(west, north, cellSize, columns, rows, heights);
  }

  public double x(int column) {
    return west + (column + 0.5) * cellSize;
  }

  public double y(int row) {
    return north - (row + 0.5) * cellSize;
  }

  /** Rasterises a triangle, keeping the greater height in each cell. */
  public void rasterizeMax(Vector3dc a, Vector3dc b, Vector3dc c) {
    double abX = b.x() - a.x();
    double abY = b.y() - a.y();
    double acX = c.x() - a.x();
    double acY = c.y() - a.y();
    double perArea = 1 / (abX * acY - abY * acX);
    int firstColumn = first(Math.min(a.x(), Math.min(b.x(), c.x())) - west);
    int lastColumn = last(Math.max(a.x(), Math.max(b.x(), c.x())) - west, columns);
    int lastRow = last(north - Math.min(a.y(), Math.min(b.y(), c.y())), rows);
    for (int row = first(north - Math.max(a.y(), Math.max(b.y(), c.y()))); row <= lastRow; row++) {
      double y = y(row) - a.y();
      for (int column = firstColumn; column <= lastColumn; column++) {
        double x = x(column) - a.x();
        double u = (x * acY - y * acX) * perArea;
        double v = (y * abX - x * abY) * perArea;
        if (u >= -EDGE_TOLERANCE && v >= -EDGE_TOLERANCE && u + v <= 1 + EDGE_TOLERANCE) {
          float height = (float) (a.z() + u * (b.z() - a.z()) + v * (c.z() - a.z()));
          int at = row * columns + column;
          heights[at] = heights[at] > height ? heights[at] : height;
        }
      }
    }
  }

  private int first(double offset) {
    return (int) Math.max(0, Math.ceil(offset / cellSize - 0.5 - EDGE_TOLERANCE));
  }

  private int last(double offset, int count) {
    return (int) Math.min(count - 1, Math.floor(offset / cellSize - 0.5 + EDGE_TOLERANCE));
  }
}
