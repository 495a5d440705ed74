package org.relievo.io.internal.crs;

import static org.relievo.io.internal.crs.ProjectionParameter.AZIMUTH;
import static org.relievo.io.internal.crs.ProjectionParameter.LATITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.PARALLEL_1;
import static org.relievo.io.internal.crs.ProjectionParameter.PARALLEL_2;
import static org.relievo.io.internal.crs.ProjectionParameter.SCALE;
import static org.relievo.io.internal.crs.ProjectionParameter.SKEW;

import java.util.Map;
import java.util.TreeMap;

/**
 * A projection method with its parameters.
 *
 * @param method the EPSG code of the method, a negative one of {@link ProjectionMethod}, or 0 for a
 *     method that is not known
 * @param values by EPSG parameter code, in degrees and metres
 */
record MapProjection(int method, String methodName, Map<Integer, Double> values) {

  /**
   * A projection as WKT 1 or GeoTIFF keys give it. They use one name for several EPSG methods,
   * which the parameters tell apart.
   */
  static MapProjection inferred(ProjectionMethod named, Map<Integer, Double> values) {
    MapProjection given = new MapProjection(named.code, named.wktName(), values);
    double latitude = given.get(LATITUDE);
    return switch (named) {
      case LAMBERT_1SP, LAMBERT_2SP -> given.inferLambert();
      case MERCATOR_A ->
          given.has(PARALLEL_1)
              ? given.as(ProjectionMethod.MERCATOR_B)
              : latitude == 0
                  ? given
                  : given
                      .as(ProjectionMethod.MERCATOR_B)
                      .with(PARALLEL_1, latitude)
                      .with(LATITUDE, 0);
      case POLAR_A, POLAR_B ->
          Math.abs(Math.abs(latitude) - 90) < 1e-9 && !given.has(PARALLEL_1)
              ? given.as(ProjectionMethod.POLAR_A)
              : given
                  .as(ProjectionMethod.POLAR_B)
                  .with(PARALLEL_1, given.has(PARALLEL_1) ? given.get(PARALLEL_1) : latitude)
                  .with(LATITUDE, 0);
      case STEREOGRAPHIC -> Math.abs(latitude) == 90 ? given.as(ProjectionMethod.POLAR_A) : given;
      case HOTINE_A, HOTINE_B -> {
        MapProjection aimed = given.has(AZIMUTH) ? given : given.with(AZIMUTH, 90);
        yield aimed.has(SKEW) ? aimed : aimed.with(SKEW, aimed.get(AZIMUTH));
      }
      default -> given;
    };
  }

  private MapProjection inferLambert() {
    boolean tangent = !has(PARALLEL_2) || get(PARALLEL_2) == get(PARALLEL_1);
    if (!has(PARALLEL_1) || (tangent && get(PARALLEL_1) == get(LATITUDE))) {
      return as(ProjectionMethod.LAMBERT_1SP).with(PARALLEL_1, 0).with(PARALLEL_2, 0);
    }
    MapProjection two = with(PARALLEL_2, get(has(PARALLEL_2) ? PARALLEL_2 : PARALLEL_1));
    return get(SCALE) == 1
        ? two.as(ProjectionMethod.LAMBERT_2SP)
        : new MapProjection(1051, "Lambert Conic Conformal (2SP Michigan)", two.values);
  }

  boolean has(ProjectionParameter role) {
    for (int code : role.codes()) {
      if (values.containsKey(code)) {
        return true;
      }
    }
    return false;
  }

  /** The parameter with that role, or its default. */
  double get(ProjectionParameter role) {
    for (int code : role.codes()) {
      Double value = values.get(code);
      if (value != null) {
        return value;
      }
    }
    return role == SCALE ? 1 : 0;
  }

  /** The parameter with that EPSG code, or else the one that plays its role. */
  double get(int code) {
    Double value = values.get(code);
    ProjectionParameter role = ProjectionParameter.ofCode(code);
    return value != null ? value : role == null ? 0 : get(role);
  }

  MapProjection with(ProjectionParameter role, double value) {
    Map<Integer, Double> changed = new TreeMap<>(values);
    role.codes().forEach(changed::remove);
    changed.put(role.codes().get(0), value);
    return new MapProjection(method, methodName, changed);
  }

  MapProjection as(ProjectionMethod other) {
    return new MapProjection(other.code, other.wktName(), values);
  }

  /** Whether the two have one method, and parameters within about 5 mm times the slack. */
  boolean matches(MapProjection other, double slack) {
    if (method != other.method || method == 0) {
      return false;
    }
    boolean swapped =
        (method == ProjectionMethod.LAMBERT_2SP.code || method == ProjectionMethod.ALBERS.code)
            && Math.abs(get(PARALLEL_1) - other.get(PARALLEL_1)) > 1e-3;
    for (ProjectionParameter role : ProjectionParameter.values()) {
      ProjectionParameter theirs =
          swapped && role == PARALLEL_1
              ? PARALLEL_2
              : swapped && role == PARALLEL_2 ? PARALLEL_1 : role;
      double difference = get(role) - other.get(theirs);
      double size = Math.abs(role.isAngle() ? Math.IEEEremainder(difference, 360) : difference);
      if (!(size <= slack * (role.isLength() ? 0.005 : role.isAngle() ? 1e-7 : 2e-9))) {
        return false;
      }
    }
    return true;
  }
}
