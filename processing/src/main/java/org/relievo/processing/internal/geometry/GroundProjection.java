package org.relievo.processing.internal.geometry;

import org.joml.Matrix3dc;
import org.relievo.io.internal.util.BoundingBox;

/**
 * A map projection from a file's coordinates to true distances east and north of a centre. Every
 * kind ends in a {@link LocalProjection}. They compare by value.
 */
public sealed interface GroundProjection
    permits DegreeProjection, GeocentricProjection, GridProjection {

  /** The bounds of a box that cannot be projected. They hold everything that can. */
  BoundingBox EVERYWHERE = new BoundingBox(-1e12, -1e12, -1e12, 1e12, 1e12, 1e12);

  LocalProjection local();

  /** Projects positions in place. One that has no place on the earth becomes NaN. */
  void project(double[] x, double[] y, double[] z, int count);

  /** The inverse, which holds within {@link LocalProjection#MAX_DISTANCE} of the centre. */
  double[] unproject(double east, double north, double z);

  /** A box that holds all of a projected one. */
  BoundingBox projectBounds(BoundingBox file);

  /** The same projection about another position, for a few points near that. */
  GroundProjection centeredOn(double[] file);

  /** The greatest projected length of one of the file's horizontal units. */
  double horizontalScale();

  /** The orthogonal matrix that takes a direction in the file's axes to east, north and z. */
  Matrix3dc rotation();
}
