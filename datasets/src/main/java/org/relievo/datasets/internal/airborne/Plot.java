package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.Shape.Bounds;

/**
 * A spot to build on, with an axis along which ridges run.
 *
 * @param z the floor level
 * @param heading of the axis, in radians anticlockwise from east
 */
record Plot(double x, double y, double z, double heading) {
  /** How far below the floor a slope may bare the walls, for each metre from the middle. */
  private static final double FOOTINGS = 0.2;

  static Plot onGround(double x, double y, double heading) {
    return new Plot(x, y, Terrain.height(x, y), heading);
  }

  /** A plot on the same level, some metres along the axis and to its left. */
  Plot shifted(double along, double left) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    return new Plot(x + along * cos - left * sin, y + along * sin + left * cos, z, heading);
  }

  Plot turned() {
    return new Plot(x, y, z, heading + Math.PI / 2);
  }

  Plot grounded() {
    return onGround(x, y, heading);
  }

  Solid box(double length, double width, double height, Finish finish) {
    return roofed(length, width, height, 0, false, finish);
  }

  /** Four walls under a gabled or hipped roof, whose pitch is its rise over its run. */
  Solid roofed(
      double length, double width, double eaves, double pitch, boolean hipped, Finish finish) {
    double ridge = eaves + pitch * width / 2;
    List<Face> faces = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      boolean isEnd = side % 2 == 0;
      double reach = (isEnd ? length : width) / 2;
      double halfLength = (isEnd ? width : length) / 2;
      faces.add(wall(side * Math.PI / 2, reach, halfLength, isEnd && !hipped ? ridge : eaves));
      if (isEnd ? hipped : side == 1 || pitch > 0) {
        double run = pitch > 0 ? width / 2 : width;
        faces.add(slope(side * Math.PI / 2, reach, halfLength, eaves, run, pitch));
      }
    }
    return solid(faces, length(length, width) / 2, eaves, ridge, finish);
  }

  /** An octagonal shaft that tapers to a point from the eaves up. */
  Solid spire(double radius, double eaves, double tip, Finish finish) {
    double halfLength = radius * Math.tan(Math.PI / 8);
    List<Face> faces = new ArrayList<>();
    for (int side = 0; side < 8; side++) {
      double turn = side * Math.PI / 4;
      faces.add(wall(turn, radius, halfLength, eaves));
      faces.add(slope(turn, radius, halfLength, eaves, radius, (tip - eaves) / radius));
    }
    return solid(faces, 1.1 * radius, eaves, tip, finish);
  }

  private Solid solid(List<Face> faces, double radius, double eaves, double top, Finish finish) {
    double footings = FOOTINGS * radius;
    Bounds bounds = new Bounds(x, y, z + (top - footings) / 2, radius, (top + footings) / 2);
    return new Solid(bounds, faces.toArray(new Face[0]), z + eaves, finish);
  }

  private Face wall(double turn, double reach, double halfLength, double top) {
    double outX = Math.cos(heading + turn);
    double outY = Math.sin(heading + turn);
    double half = (top + FOOTINGS * length(reach, halfLength)) / 2;
    return new Face(
        x + reach * outX, y + reach * outY, z + top - half, outX, outY, 1, 0, halfLength, half);
  }

  /** A roof that climbs from the eaves over a level distance of {@code run}. */
  private Face slope(
      double turn, double reach, double halfLength, double eaves, double run, double pitch) {
    double outX = Math.cos(heading + turn);
    double outY = Math.sin(heading + turn);
    double up = 1 / length(1, pitch);
    double middle = reach - run / 2;
    return new Face(
        x + middle * outX,
        y + middle * outY,
        z + eaves + pitch * run / 2,
        outX,
        outY,
        pitch * up,
        up,
        halfLength,
        run / up / 2);
  }
}
