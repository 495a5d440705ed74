package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;

/**
 * The position and orientation of a building, with methods that create its solids.
 *
 * @param z the floor level
 * @param heading of the axis along which roof ridges run, in radians anticlockwise from east
 */
record BuildingPlot(double x, double y, double z, double heading) {
  /** How far walls extend below the floor for each metre from the middle, to meet a slope. */
  private static final double FOOTINGS = 0.2;

  static BuildingPlot onGround(double x, double y, double heading) {
    return new BuildingPlot(x, y, LandscapeTerrain.height(x, y), heading);
  }

  /** A plot on the same level, some metres along the axis and to its left. */
  BuildingPlot shifted(double along, double left) {
    double cos = Math.cos(heading);
    double sin = Math.sin(heading);
    return new BuildingPlot(x + along * cos - left * sin, y + along * sin + left * cos, z, heading);
  }

  BuildingPlot turned() {
    return new BuildingPlot(x, y, z, heading + Math.PI / 2);
  }

  BuildingPlot atGroundLevel() {
    return onGround(x, y, heading);
  }

  ConvexSolid box(double length, double width, double height, BuildingMaterial material) {
    return roofed(length, width, height, 0, false, material);
  }

  /** Four walls under a gabled or hipped roof, whose pitch is its rise over its run. */
  ConvexSolid roofed(
      double length,
      double width,
      double eaves,
      double pitch,
      boolean hipped,
      BuildingMaterial material) {
    double ridge = eaves + pitch * width / 2;
    List<SolidFace> faces = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      boolean isEnd = side % 2 == 0;
      double distance = (isEnd ? length : width) / 2;
      double halfLength = (isEnd ? width : length) / 2;
      faces.add(wall(side * Math.PI / 2, distance, halfLength, isEnd && !hipped ? ridge : eaves));
      if (isEnd ? hipped : side == 1 || pitch > 0) {
        double run = pitch > 0 ? width / 2 : width;
        faces.add(slope(side * Math.PI / 2, distance, halfLength, eaves, run, pitch));
      }
    }
    return solid(faces, length(length, width) / 2, eaves, ridge, material);
  }

  /** An octagonal shaft that tapers to a point from the eaves up. */
  ConvexSolid spire(double radius, double eaves, double tip, BuildingMaterial material) {
    double halfLength = radius * Math.tan(Math.PI / 8);
    List<SolidFace> faces = new ArrayList<>();
    for (int side = 0; side < 8; side++) {
      double turn = side * Math.PI / 4;
      faces.add(wall(turn, radius, halfLength, eaves));
      faces.add(slope(turn, radius, halfLength, eaves, radius, (tip - eaves) / radius));
    }
    return solid(faces, 1.1 * radius, eaves, tip, material);
  }

  private ConvexSolid solid(
      List<SolidFace> faces, double radius, double eaves, double top, BuildingMaterial material) {
    double footings = FOOTINGS * radius;
    ShapeBounds bounds =
        new ShapeBounds(x, y, z + (top - footings) / 2, radius, (top + footings) / 2);
    return new ConvexSolid(bounds, faces.toArray(new SolidFace[0]), z + eaves, material);
  }

  private SolidFace wall(double turn, double distance, double halfLength, double top) {
    double half = (top + FOOTINGS * length(distance, halfLength)) / 2;
    double outX = Math.cos(heading + turn);
    double outY = Math.sin(heading + turn);
    double middleX = x + distance * outX;
    double middleY = y + distance * outY;
    return new SolidFace(middleX, middleY, z + top - half, outX, outY, 1, 0, halfLength, half);
  }

  /** A roof that climbs from the eaves over a level distance of {@code run}. */
  private SolidFace slope(
      double turn, double distance, double halfLength, double eaves, double run, double pitch) {
    double outX = Math.cos(heading + turn);
    double outY = Math.sin(heading + turn);
    double up = 1 / length(1, pitch);
    double middleX = x + (distance - run / 2) * outX;
    double middleY = y + (distance - run / 2) * outY;
    double middleZ = z + eaves + pitch * run / 2;
    return new SolidFace(
        middleX, middleY, middleZ, outX, outY, pitch * up, up, halfLength, run / up / 2);
  }
}
