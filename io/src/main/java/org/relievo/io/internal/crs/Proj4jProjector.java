package org.relievo.io.internal.crs;

import static org.relievo.io.internal.crs.ProjectionParameter.EASTING;
import static org.relievo.io.internal.crs.ProjectionParameter.LATITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.LONGITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.NORTHING;
import static org.relievo.io.internal.crs.ProjectionParameter.SCALE;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** A map projection by proj4j, for the methods that Apache SIS lacks. */
record Proj4jProjector(String definition) implements Projector {

  /** The projection by PROJ's method of that name, or null if proj4j refuses it. */
  static @Nullable Projector of(String method, MapProjection projection, Ellipsoid ellipsoid) {
    try {
      String definition =
          "+proj="
              + method
              + term("a", ellipsoid.semiMajor())
              + term("b", ellipsoid.semiMinor())
              + term("lat_0", projection.get(LATITUDE))
              + term("lon_0", projection.get(LONGITUDE))
              + term("k_0", projection.get(SCALE))
              + term("x_0", projection.get(EASTING))
              + term("y_0", projection.get(NORTHING));
      Proj4jProjector projector = new Proj4jProjector(definition);
      projector.create();
      return projector;
    } catch (Proj4jException | IllegalStateException | IllegalArgumentException e) {
      return null;
    }
  }

  private static String term(String name, double value) {
    return " +" + name + "=" + BigDecimal.valueOf(value).toPlainString();
  }

  /** A projection is not thread-safe, and making one costs little compared with a batch. */
  private Projection create() {
    return new CRSFactory().createFromParameters("", definition).getProjection();
  }

  @Override
  public void forward(double[] pairs, int count) {
    apply(pairs, count, true);
  }

  @Override
  public void inverse(double[] pairs, int count) {
    apply(pairs, count, false);
  }

  private void apply(double[] pairs, int count, boolean forward) {
    Projection projection = create();
    ProjCoordinate to = new ProjCoordinate();
    for (int i = 0; i < 2 * count; i += 2) {
      ProjCoordinate from = new ProjCoordinate(pairs[i], pairs[i + 1]);
      try {
        if (!Double.isFinite(from.x + from.y)) {
          to.setValue(Double.NaN, Double.NaN);
        } else if (forward) {
          projection.project(from, to);
        } else {
          projection.inverseProject(from, to);
        }
      } catch (Proj4jException | IllegalStateException e) {
        to.setValue(Double.NaN, Double.NaN);
      }
      pairs[i] = to.x;
      pairs[i + 1] = to.y;
    }
  }
}
