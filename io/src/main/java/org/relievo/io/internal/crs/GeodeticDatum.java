package org.relievo.io.internal.crs;

import java.util.List;

/**
 * A horizontal datum.
 *
 * @param code its EPSG code, or 0
 * @param primeMeridian in degrees east of Greenwich
 * @param geographicCode the EPSG code of its 2D geographic CRS, or 0
 * @param frame the code of the same datum counted from Greenwich, by which shifts are listed, or 0
 * @param toWgs84 the seven Helmert parameters that a file gives for it, or none
 */
record GeodeticDatum(
    int code,
    String name,
    Ellipsoid ellipsoid,
    double primeMeridian,
    int geographicCode,
    String geographicName,
    int frame,
    List<Double> toWgs84) {

  static final int WGS_84 = 6326;

  /** A datum that EPSG does not list. */
  static GeodeticDatum custom(String name, Ellipsoid ellipsoid, double primeMeridian) {
    return new GeodeticDatum(0, name, ellipsoid, primeMeridian, 0, name, 0, List.of());
  }

  /** This datum with a shift to WGS 84 of three or seven parameters. Any other list is ignored. */
  GeodeticDatum withShift(List<Double> shift) {
    boolean valid = shift.size() == 3 || shift.size() == 7;
    boolean zero = true;
    for (double value : shift) {
      valid &= Double.isFinite(value);
      zero &= value == 0;
    }
    // Many writers put zeros for a shift that they do not know.
    if (!valid || (zero && (code != 0 || !ellipsoid.matches(Ellipsoid.WGS_84)))) {
      return this;
    }
    List<Double> seven =
        shift.size() == 7
            ? shift
            : List.of(shift.get(0), shift.get(1), shift.get(2), 0.0, 0.0, 0.0, 0.0);
    return new GeodeticDatum(
        code, name, ellipsoid, primeMeridian, geographicCode, geographicName, frame, seven);
  }

  /** Whether positions on the two are the same, once both are counted from Greenwich. */
  boolean sharesFrameWith(GeodeticDatum other) {
    if (frame != 0 || other.frame != 0) {
      return frame == other.frame;
    }
    return ellipsoid.matches(other.ellipsoid)
        && toWgs84.equals(other.toWgs84)
        && (!toWgs84.isEmpty() || CrsNames.key(name).equals(CrsNames.key(other.name)));
  }
}
