package org.relievo.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One step from a datum to another: a Helmert transformation of geocentric coordinates, or a
 * constant offset of longitude and latitude.
 *
 * @param from the {@link GeodeticDatum#frame} that it starts from
 * @param accuracy in metres, or NaN if none is stated
 * @param area where it holds, as west, south, east and north; east may exceed 180°
 * @param parameters those of TOWGS84: three shifts in metres, three rotations in arc-seconds by the
 *     position vector convention, and a scale in parts per million; or two offsets in degrees
 * @param inverse whether the parameters are for the opposite way
 */
record DatumShift(
    String name,
    int from,
    int to,
    double accuracy,
    double[] area,
    double[] parameters,
    boolean inverse) {

  /** The shift to WGS 84 that a file gives for its datum. */
  static DatumShift stated(GeodeticDatum datum) {
    double[] seven = datum.toWgs84().stream().mapToDouble(Double::doubleValue).toArray();
    return toWgs84("the TOWGS84 shift given for " + datum.name(), datum, seven);
  }

  /** No shift, for a datum that has none listed. */
  static DatumShift assumed(GeodeticDatum datum) {
    return toWgs84(
        "assuming no shift for the datum \"" + datum.name() + "\"", datum, new double[7]);
  }

  private static DatumShift toWgs84(String name, GeodeticDatum datum, double[] seven) {
    double[] world = {-180, -90, 180, 90};
    return new DatumShift(
        name, datum.frame(), GeodeticDatum.WGS_84, Double.NaN, world, seven, false);
  }

  static DatumShift parse(int from, String text) {
    String[] fields = text.split(";", -1);
    double[] numbers =
        Arrays.stream(fields, 3, fields.length).mapToDouble(Double::parseDouble).toArray();
    return new DatumShift(
        fields[0],
        from,
        Integer.parseInt(fields[1]),
        numbers[0],
        Arrays.copyOfRange(numbers, 1, 5),
        Arrays.copyOfRange(numbers, 5, numbers.length),
        fields[2].equals("-"));
  }

  String format() {
    String numbers =
        List.of(area, parameters).stream()
            .flatMapToDouble(Arrays::stream)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(";"));
    return name.replace(';', ',') + ";" + to + (inverse ? ";-;" : ";+;") + accuracy + ";" + numbers;
  }

  DatumShift reversed() {
    return new DatumShift(name, to, from, accuracy, area, parameters, !inverse);
  }

  boolean covers(double longitude, double latitude) {
    double east = ((longitude - area[0]) % 360 + 360) % 360;
    return east <= area[2] - area[0] && latitude >= area[1] && latitude <= area[3];
  }

  /** Roughly how many degrees its area lies from the first of some places; 0 if there are none. */
  double distanceTo(List<double[]> places) {
    if (places.isEmpty()) {
      return 0;
    }
    double[] at = places.get(0);
    double across =
        Math.abs(Math.IEEEremainder(at[0] - (area[0] + area[2]) / 2, 360))
            - (area[2] - area[0]) / 2;
    return Math.max(0, Math.max(across, Math.max(area[1] - at[1], at[1] - area[3])));
  }

  /** Whether the two have the same effect, but for rounding. */
  boolean matches(DatumShift other) {
    boolean same =
        to == other.to && inverse == other.inverse && parameters.length == other.parameters.length;
    for (int i = 0; same && i < parameters.length; i++) {
      same = Math.abs(parameters[i] - other.parameters[i]) < 1e-3;
    }
    return same;
  }

  double areaSize() {
    return (area[2] - area[0]) * (area[3] - area[1]);
  }

  boolean isNull() {
    return Arrays.stream(parameters).allMatch(value -> value == 0);
  }

  /** Shifts a longitude, latitude and ellipsoidal height. */
  double[] apply(double[] geodetic, Ellipsoid source, Ellipsoid target) {
    double[] p = parameters;
    if (p.length == 2) {
      int sign = inverse ? -1 : 1;
      return new double[] {geodetic[0] + sign * p[0], geodetic[1] + sign * p[1], geodetic[2]};
    }
    double[] v = source.toGeocentric(geodetic[0], geodetic[1], geodetic[2]);
    double[] moved = applyGeocentric(v[0], v[1], v[2]);
    return target.toGeodetic(moved[0], moved[1], moved[2]);
  }

  /** Applies the Helmert transformation. */
  double[] applyGeocentric(double x, double y, double z) {
    double[] p = parameters;
    double scale = 1 + p[6] * 1e-6;
    if (inverse) {
      return rotate((x - p[0]) / scale, (y - p[1]) / scale, (z - p[2]) / scale, -1);
    }
    double[] v = rotate(x * scale, y * scale, z * scale, 1);
    return new double[] {v[0] + p[0], v[1] + p[1], v[2] + p[2]};
  }

  private double[] rotate(double x, double y, double z, int sign) {
    double radians = sign * Math.toRadians(1.0 / 3600);
    double rx = parameters[3] * radians;
    double ry = parameters[4] * radians;
    double rz = parameters[5] * radians;
    return new double[] {x - rz * y + ry * z, rz * x + y - rx * z, -ry * x + rx * y + z};
  }
}
