package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.clamp;
import static org.relievo.datasets.internal.synthesis.Profiles.mix;

import java.util.List;
import org.relievo.datasets.internal.airborne.Shape.Bounds;
import org.relievo.datasets.internal.synthesis.Paint;

/** The sunshine and shadows of the aerial photograph that colours the points. */
final class Daylight {
  /** Toward the sun, in metres east and north for each metre up: early afternoon in summer. */
  private static final double LEAN_X = -0.5;

  private static final double LEAN_Y = -0.76;
  private static final double SUN_UP = 1 / Math.sqrt(LEAN_X * LEAN_X + LEAN_Y * LEAN_Y + 1);

  private static final double CELL = 0.5;
  private static final double WEST = -Plan.HALF_WIDTH - 70;
  private static final double SOUTH = -Plan.HALF_DEPTH - 90;
  private static final int COLUMNS = (int) (-2 * WEST / CELL);
  private static final int ROWS = (int) (-2 * SOUTH / CELL);

  /** Looks this far off a surface for its shadow, lest it shade itself. */
  private static final double CLEARANCE = 0.5;

  /** For each sunbeam, told by where it meets the plane z = 0, the height at which it ends. */
  private final float[] beamEnds = new float[COLUMNS * ROWS];

  private final SmoothGrid hillsideSun = new SmoothGrid(Daylight::sunOnHillside);

  Daylight(List<Shape> shapes) {
    Ray beam = new Ray();
    beam.leanX = LEAN_X;
    beam.leanY = LEAN_Y;
    for (Shape shape : shapes) {
      castShadow(shape, beam);
    }
  }

  void lightGround(double x, double y, double z, Paint paint) {
    apply(hillsideSun.at(x, y) * unshaded(x, y, z), paint);
  }

  /** Lights a surface whose unit normal is given. */
  void light(double x, double y, double z, double east, double north, double up, Paint paint) {
    double facing = (east * LEAN_X + north * LEAN_Y + up) * SUN_UP;
    double sun =
        facing > 0
            ? facing * unshaded(x + CLEARANCE * east, y + CLEARANCE * north, z + CLEARANCE * up)
            : 0;
    apply(sun, paint);
  }

  /** Shade is lit by the sky, and so is bluer. Level ground in the sun keeps about its colour. */
  private static void apply(double sun, Paint paint) {
    paint.illuminate(0.6 + 0.58 * sun, 0.65 + 0.5 * sun, 0.74 + 0.36 * sun);
  }

  private double unshaded(double x, double y, double z) {
    double u = (x - LEAN_X * z - WEST) / CELL;
    double v = (y - LEAN_Y * z - SOUTH) / CELL;
    int column = (int) u;
    int row = (int) v;
    int at = row * COLUMNS + column;
    double south = mix(reaches(at, z), reaches(at + 1, z), u - column);
    double north = mix(reaches(at + COLUMNS, z), reaches(at + COLUMNS + 1, z), u - column);
    return mix(south, north, v - row);
  }

  private double reaches(int beam, double z) {
    return clamp(1.2 + z - beamEnds[beam]);
  }

  private void castShadow(Shape shape, Ray beam) {
    Bounds bounds = shape.bounds();
    double u = (bounds.x() - LEAN_X * bounds.z() - WEST) / CELL;
    double v = (bounds.y() - LEAN_Y * bounds.z() - SOUTH) / CELL;
    double reachU = shape.reach(LEAN_X) / CELL;
    double reachV = shape.reach(LEAN_Y) / CELL;
    for (int row = (int) (v - reachV) + 1; row <= v + reachV; row++) {
      beam.footY = SOUTH + row * CELL;
      for (int column = (int) (u - reachU) + 1; column <= u + reachU; column++) {
        beam.footX = WEST + column * CELL;
        double end = shape.strike(beam);
        if (end > beamEnds[row * COLUMNS + column]) {
          beamEnds[row * COLUMNS + column] = (float) end;
        }
      }
    }
  }

  private static double sunOnHillside(double x, double y) {
    double east = Terrain.broadHeight(x - 0.5, y) - Terrain.broadHeight(x + 0.5, y);
    double north = Terrain.broadHeight(x, y - 0.5) - Terrain.broadHeight(x, y + 0.5);
    return (east * LEAN_X + north * LEAN_Y + 1)
        * SUN_UP
        / Math.sqrt(east * east + north * north + 1);
  }
}
