package org.relievo.processing.internal.geometry;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.relievo.io.internal.crs.Ellipsoid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * Projects geocentric (earth-centred, earth-fixed) coordinates to a local level frame: east, north
 * and the height above the ellipsoid, all in the file's unit.
 *
 * @param metersPerUnit the size of that unit
 * @param enlargement how much longer level distances are at the centre's height than on the
 *     ellipsoid. With it, lengths near the centre are those between the file's own positions
 */
public record GeocentricProjection(
    LocalProjection local, double metersPerUnit, double enlargement, Matrix3dc rotation)
    implements GroundProjection {

  /** In metres. A larger box bends too much for its corners to bound it. */
  private static final double MAX_BOX = 1e6;

  /** The projection about a position in file coordinates. */
  public static GeocentricProjection at(double[] file, Ellipsoid ellipsoid, double metersPerUnit) {
    double[] geodetic =
        ellipsoid.toGeodetic(
            file[0] * metersPerUnit, file[1] * metersPerUnit, file[2] * metersPerUnit);
    double longitude = Math.toRadians(geodetic[0]);
    double latitude = Math.toRadians(geodetic[1]);
    Vector3d east = new Vector3d(-Math.sin(longitude), Math.cos(longitude), 0);
    Vector3d up = new Vector3d(east.y, -east.x, 0).mul(Math.cos(latitude));
    up.z = Math.sin(latitude);
    return new GeocentricProjection(
        new LocalProjection(geodetic[0], geodetic[1], ellipsoid),
        metersPerUnit,
        1 + geodetic[2] / ellipsoid.semiMajor(),
        new Matrix3d(east, up.cross(east, new Vector3d()), up).transpose());
  }

  /** This projection with distances on the ellipsoid, as a map's coordinate system has them. */
  public GeocentricProjection onEllipsoid() {
    return new GeocentricProjection(local, metersPerUnit, 1, rotation);
  }

  /** The z at which an x and a y are at the centre's height, on its side of the equator; or NaN. */
  public double zAt(double x, double y) {
    double major = local.ellipsoid().semiMajor() / metersPerUnit;
    double height = (enlargement - 1) * major;
    double minor = major * Math.sqrt(1 - local.ellipsoid().eccentricitySquared());
    double outward = Math.hypot(x, y) / (major + height);
    return Math.copySign((minor + height) * Math.sqrt(1 - outward * outward), local.latitude());
  }

  @Override
  public void project(double[] x, double[] y, double[] z, int count) {
    double major = local.ellipsoid().semiMajor() / metersPerUnit;
    double squared = local.ellipsoid().eccentricitySquared();
    double ratio = Math.sqrt(1 - squared);
    double[] center = local.ellipsoid().toGeocentric(local.longitude(), local.latitude(), 0);
    Vector3d origin = new Vector3d(center).div(metersPerUnit);
    Vector3d normal = new Vector3d();
    Vector3d foot = new Vector3d();
    for (int i = 0; i < count; i++) {
      // The ellipsoid's normal through the point, by Bowring's formula (1976). It needs no angles.
      double level = x[i] * x[i] + y[i] * y[i];
      double inverse = 1 / Math.sqrt(z[i] * z[i] + ratio * ratio * level);
      double shift = squared * major * inverse * inverse * inverse;
      double outward = 1 - shift * ratio * ratio * ratio * level;
      normal.set(x[i] * outward, y[i] * outward, z[i] * (1 + shift * z[i] * z[i] / ratio));
      normal.normalize();
      double height =
          normal.dot(x[i], y[i], z[i]) - major * Math.sqrt(1 - squared * normal.z * normal.z);
      foot.set(x[i] - height * normal.x, y[i] - height * normal.y, z[i] - height * normal.z);
      rotation.transform(foot.sub(origin));
      rotation.transform(normal);
      double stretch = enlargement * LocalProjection.stretch(normal.x, normal.y, normal.z);
      x[i] = stretch * foot.x;
      y[i] = stretch * foot.y;
      z[i] = height;
    }
  }

  @Override
  public double[] unproject(double east, double north, double z) {
    Vector3d exact = toGeocentric(east, north, z);
    // Bowring's formula is a little out far above the ground. This makes the two agree there too.
    double[][] back = {{exact.x}, {exact.y}, {exact.z}};
    project(back[0], back[1], back[2], 1);
    exact.add(exact.sub(toGeocentric(back[0][0], back[1][0], back[2][0]), new Vector3d()));
    return new double[] {exact.x, exact.y, exact.z};
  }

  private Vector3d toGeocentric(double east, double north, double height) {
    double toMeters = metersPerUnit / enlargement;
    double[] angles = local.unproject(east * toMeters, north * toMeters);
    return new Vector3d(
            local.ellipsoid().toGeocentric(angles[0], angles[1], height * metersPerUnit))
        .div(metersPerUnit);
  }

  @Override
  public BoundingBox projectBounds(BoundingBox file) {
    double[] x = new double[8];
    double[] y = new double[8];
    double[] z = new double[8];
    for (int i = 0; i < 8; i++) {
      double[] corner = file.corner(i);
      x[i] = corner[0];
      y[i] = corner[1];
      z[i] = corner[2];
    }
    project(x, y, z, 8);
    BoundsBuilder bounds = new BoundsBuilder();
    for (int i = 0; i < 8; i++) {
      bounds.add(new double[] {x[i], y[i], z[i]});
    }
    double diagonal = Vector3d.length(file.size(0), file.size(1), file.size(2)) * metersPerUnit;
    // The box's faces bow out by less than the earth's curvature across it.
    double pad = (diagonal * diagonal / local.ellipsoid().semiMajor() + 1e-7) / metersPerUnit;
    return diagonal < MAX_BOX && Double.isFinite(bounds.min(0))
        ? bounds.build().expanded(pad)
        : EVERYWHERE;
  }

  @Override
  public GeocentricProjection centeredOn(double[] file) {
    return at(file, local.ellipsoid(), metersPerUnit);
  }

  @Override
  public double horizontalScale() {
    return 1;
  }
}
