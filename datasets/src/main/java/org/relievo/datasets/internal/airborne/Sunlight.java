package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.airborne.LandscapeTerrain.broadHeight;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.clamp;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;

import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;
import org.relievo.datasets.internal.synthesis.SurfaceColor;

/** Sunlight and shadows for the point colours, as an aerial photograph would show them. */
final class Sunlight {
  /** Toward the sun, in metres east and north for each metre up: early afternoon in summer. */
  private static final double SUN_SLOPE_X = -0.5;

  private static final double SUN_SLOPE_Y = -0.76;
  private static final double SUN_UP =
      1 / Math.sqrt(SUN_SLOPE_X * SUN_SLOPE_X + SUN_SLOPE_Y * SUN_SLOPE_Y + 1);

  private static final double CELL = 0.5;
  private static final double WEST = -LandscapeMap.HALF_WIDTH - 70;
  private static final double SOUTH = -LandscapeMap.HALF_DEPTH - 90;
  private static final int COLUMNS = (int) (-2 * WEST / CELL);
  private static final int ROWS = (int) (-2 * SOUTH / CELL);

  /** The shadow bias: the offset along the normal that stops a surface from shadowing itself. */
  private static final double CLEARANCE = 0.5;

  /** The height at which each sun ray is blocked, indexed by where it meets the plane z = 0. */
  private final float[] shadowMap = new float[COLUMNS * ROWS];

  private final SplineGrid hillsideSun = new SplineGrid(Sunlight::sunOnHillside);

  Sunlight(List<ConvexShape> shapes) {
    UpwardRay beam = new UpwardRay();
    beam.slopeX = SUN_SLOPE_X;
    beam.slopeY = SUN_SLOPE_Y;
    for (ConvexShape shape : shapes) {
      castShadow(shape, beam);
    }
  }

  void lightGround(double x, double y, double z, SurfaceColor color) {
    apply(hillsideSun.at(x, y) * sunVisibility(x, y, z), color);
  }

  /** Lights a surface whose unit normal is given. */
  void light(
      double x, double y, double z, double east, double north, double up, SurfaceColor color) {
    double facing = (east * SUN_SLOPE_X + north * SUN_SLOPE_Y + up) * SUN_UP;
    double sun =
        facing > 0
            ? facing
                * sunVisibility(x + CLEARANCE * east, y + CLEARANCE * north, z + CLEARANCE * up)
            : 0;
    apply(sun, color);
  }

  /** Shadows are lit by the sky, and so are bluer. Sunlit level ground keeps about its colour. */
  private static void apply(double sun, SurfaceColor color) {
    color.illuminate(0.6 + 0.58 * sun, 0.65 + 0.5 * sun, 0.74 + 0.36 * sun);
  }

  private double sunVisibility(double x, double y, double z) {
    double u = (x - SUN_SLOPE_X * z - WEST) / CELL;
    double v = (y - SUN_SLOPE_Y * z - SOUTH) / CELL;
    int column = (int) u;
    int row = (int) v;
    int at = row * COLUMNS + column;
    double south = mix(texelVisibility(at, z), texelVisibility(at + 1, z), u - column);
    double north =
        mix(texelVisibility(at + COLUMNS, z), texelVisibility(at + COLUMNS + 1, z), u - column);
    return mix(south, north, v - row);
  }

  private double texelVisibility(int beam, double z) {
    return clamp(1.2 + z - shadowMap[beam]);
  }

  private void castShadow(ConvexShape shape, UpwardRay beam) {
    ShapeBounds bounds = shape.bounds();
    double u = (bounds.x() - SUN_SLOPE_X * bounds.z() - WEST) / CELL;
    double v = (bounds.y() - SUN_SLOPE_Y * bounds.z() - SOUTH) / CELL;
    double reachU = shape.shadowHalfWidth(SUN_SLOPE_X) / CELL;
    double reachV = shape.shadowHalfWidth(SUN_SLOPE_Y) / CELL;
    for (int row = (int) (v - reachV) + 1; row <= v + reachV; row++) {
      beam.footY = SOUTH + row * CELL;
      for (int column = (int) (u - reachU) + 1; column <= u + reachU; column++) {
        beam.footX = WEST + column * CELL;
        double end = shape.intersect(beam);
        if (end > shadowMap[row * COLUMNS + column]) {
          shadowMap[row * COLUMNS + column] = (float) end;
        }
      }
    }
  }

  private static double sunOnHillside(double x, double y) {
    double east = broadHeight(x - 0.5, y) - broadHeight(x + 0.5, y);
    double north = broadHeight(x, y - 0.5) - broadHeight(x, y + 0.5);
    return (east * SUN_SLOPE_X + north * SUN_SLOPE_Y + 1)
        * SUN_UP
        / Math.sqrt(east * east + north * north + 1);
  }
}
