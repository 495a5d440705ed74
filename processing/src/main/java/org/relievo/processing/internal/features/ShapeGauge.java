package org.relievo.processing.internal.features;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.neighbours.Neighbourhood;

/** Measures the normal, in the first three channels if it is wanted, and then some features. */
final class ShapeGauge implements Gauge {
  private final @Nullable Side side;
  private final boolean yUp;
  private final Feature[] features;
  private final Covariance spread = new Covariance();

  /** The side is null if the normal is not wanted. */
  ShapeGauge(@Nullable Side side, boolean yUp, List<Feature> features) {
    this.side = side;
    this.yUp = yUp;
    this.features = features.toArray(new Feature[0]);
  }

  @Override
  public void measure(Neighbourhood around, float[][] channels, int index) {
    around.measure(spread);
    Eigensolver axes = spread.solve();
    int channel = 0;
    if (side != null) {
      double x = axes.normalX();
      double y = axes.normalY();
      double z = axes.normalZ();
      double sign = axes.hasPlane() ? Math.copySign(1, side.agreement(around, x, y, z)) : 0;
      // Adding zero keeps -0 out of text files.
      channels[channel++][index] = (float) (sign * x) + 0f;
      channels[channel++][index] = (float) (sign * (yUp ? z : y)) + 0f;
      channels[channel++][index] = (float) (sign * (yUp ? -y : z)) + 0f;
    }
    for (Feature feature : features) {
      channels[channel++][index] = (float) value(feature, around, axes);
    }
  }

  private static double value(Feature feature, Neighbourhood around, Eigensolver axes) {
    return switch (feature) {
      case ROUGHNESS -> Math.sqrt(axes.least());
      case CURVATURE -> curvature(axes);
      case PLANARITY -> Math.max(0, axes.middle() - axes.least()) / axes.greatest();
      case VERTICALITY -> axes.hasPlane() ? Feature.verticality(axes.normalZ()) : Double.NaN;
      case SLOPE ->
          axes.hasPlane()
              ? Feature.slope(axes.normalX(), axes.normalY(), axes.normalZ())
              : Double.NaN;
      case DENSITY -> density(around);
      case HEIGHT_ABOVE_GROUND -> throw new IllegalArgumentException("it needs the ground");
    };
  }

  static double curvature(Eigensolver axes) {
    return axes.least() / (axes.least() + axes.middle() + axes.greatest());
  }

  /** The farthest neighbour lies on the rim of the disc, and so counts half. */
  private static double density(Neighbourhood around) {
    double area = Math.PI * around.reachSquared();
    return area > 0 ? (around.size() - 0.5) / area : Double.NaN;
  }
}
