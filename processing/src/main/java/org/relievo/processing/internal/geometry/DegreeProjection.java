package org.relievo.processing.internal.geometry;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.relievo.io.internal.util.BoundingBox;

/**
 * Projects longitudes and latitudes to metres.
 *
 * @param degreesPerUnit the size of the file's angular unit
 */
public record DegreeProjection(LocalProjection local, double degreesPerUnit)
    implements GroundProjection {

  /** The longest that a degree is on the ground, which is that of latitude at the poles. */
  public static final double METRES_PER_DEGREE = 111_700;

  private static final Matrix3dc IDENTITY = new Matrix3d();

  @Override
  public void project(double[] x, double[] y, double[] z, int count) {
    for (int i = 0; i < count; i++) {
      x[i] *= degreesPerUnit;
      y[i] *= degreesPerUnit;
    }
    local.project(x, y, count);
  }

  @Override
  public double[] unproject(double east, double north, double z) {
    double[] angles = local.unproject(east, north);
    return new double[] {angles[0] / degreesPerUnit, angles[1] / degreesPerUnit, z};
  }

  @Override
  public BoundingBox projectBounds(BoundingBox file) {
    double size = degreesPerUnit;
    double[] plan =
        local.projectBounds(
            file.minX() * size, file.minY() * size, file.maxX() * size, file.maxY() * size);
    return new BoundingBox(plan[0], plan[1], file.minZ(), plan[2], plan[3], file.maxZ());
  }

  @Override
  public DegreeProjection centeredOn(double[] file) {
    return new DegreeProjection(
        new LocalProjection(file[0] * degreesPerUnit, file[1] * degreesPerUnit, local.ellipsoid()),
        degreesPerUnit);
  }

  @Override
  public double horizontalScale() {
    return METRES_PER_DEGREE * degreesPerUnit;
  }

  @Override
  public Matrix3dc rotation() {
    return IDENTITY;
  }
}
