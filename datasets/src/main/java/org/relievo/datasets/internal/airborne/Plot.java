package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.Shape.Bounds;
import org.relievo.datasets.internal.airborne.Solid.Face;

/**
 * A spot to build on, with an axis along which ridges run.
 *
 * @param z the floor level
 * @param heading of the axis, in radians anticlockwise from east
 */
record Plot(double x, double y, double z, double heading) {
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
    List<Face> faces = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      boolean isEnd = side % 2 == 0;
      double reach = (isEnd ? length : width) / 2;
      faces.add(wall(side * Math.PI / 2, reach));
      if (hipped || !isEnd) {
        faces.add(slope(side * Math.PI / 2, reach, eaves, pitch));
      }
    }
    return solid(faces, length(length, width) / 2, eaves, eaves + pitch * width / 2, finish);
  }

  /** An octagonal shaft that tapers to a point from the eaves up. */
  Solid spire(double radius, double eaves, double tip, Finish finish) {
    List<Face> faces = new ArrayList<>();
    for (int side = 0; side < 8; side++) {
      faces.add(wall(side * Math.PI / 4, radius));
      faces.add(slope(side * Math.PI / 4, radius, eaves, (tip - eaves) / radius));
    }
    return solid(faces, 1.1 * radius, eaves, tip, finish);
  }

  private Solid solid(List<Face> faces, double radius, double eaves, double top, Finish finish) {
    // The bounds go below the floor, where a slope bares the footings.
    double footings = 0.2 * radius;
    Bounds bounds = new Bounds(x, y, z + (top - footings) / 2, radius, (top + footings) / 2);
    return new Solid(bounds, faces.toArray(new Face[0]), z + eaves, finish);
  }

  private Face wall(double turn, double reach) {
    double east = Math.cos(heading + turn);
    double north = Math.sin(heading + turn);
    return new Face(east, north, 0, east * x + north * y + reach);
  }

  private Face slope(double turn, double reach, double eaves, double pitch) {
    Face wall = wall(turn, reach);
    double up = 1 / length(1, pitch);
    double out = pitch * up;
    return new Face(
        wall.east() * out, wall.north() * out, up, wall.distance() * out + (z + eaves) * up);
  }
}
