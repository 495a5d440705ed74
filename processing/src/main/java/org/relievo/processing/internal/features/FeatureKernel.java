package org.relievo.processing.internal.features;

import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.outofcore.NeighborhoodKernel;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Computes a point's normal, in the first three channels if requested, and its local features. */
final class FeatureKernel implements NeighborhoodKernel {
  private final @Nullable NormalOrienter orienter;
  private final WorkingFrame frame;
  private final Vector3d normal = new Vector3d();
  private final PointFeature[] features;

  /** The orienter is null if no normal is requested. */
  FeatureKernel(
      @Nullable NormalOrienter orienter, WorkingFrame frame, List<PointFeature> features) {
    this.orienter = orienter;
    this.frame = frame;
    this.features = features.toArray(new PointFeature[0]);
  }

  @Override
  public void compute(Neighborhood neighborhood, float[][] outputs, int index) {
    Eigensolver axes = neighborhood.principalAxes();
    int channel = 0;
    if (orienter != null) {
      double x = axes.normalX();
      double y = axes.normalY();
      double z = axes.normalZ();
      double sign =
          axes.hasPlane() ? Math.copySign(1, orienter.agreement(neighborhood, x, y, z)) : 0;
      frame.rotateToFile(normal.set(x, y, z).mul(sign));
      // Adding zero keeps -0 out of text files.
      outputs[channel++][index] = (float) normal.x + 0f;
      outputs[channel++][index] = (float) normal.y + 0f;
      outputs[channel++][index] = (float) normal.z + 0f;
    }
    for (PointFeature feature : features) {
      outputs[channel++][index] = (float) value(feature, neighborhood, axes);
    }
  }

  @Override
  public boolean usesPrincipalAxes() {
    return true;
  }

  private static double value(PointFeature feature, Neighborhood neighborhood, Eigensolver axes) {
    return switch (feature) {
      case ROUGHNESS -> Math.sqrt(axes.smallest());
      case CURVATURE -> curvature(axes);
      case PLANARITY -> Math.max(0, axes.middle() - axes.smallest()) / axes.largest();
      case VERTICALITY -> axes.hasPlane() ? PointFeature.verticality(axes.normalZ()) : Double.NaN;
      case SLOPE ->
          axes.hasPlane()
              ? PointFeature.slope(axes.normalX(), axes.normalY(), axes.normalZ())
              : Double.NaN;
      case DENSITY -> density(neighborhood);
      case HEIGHT_ABOVE_GROUND ->
          throw new IllegalArgumentException(feature + " is not a local feature");
    };
  }

  static double curvature(Eigensolver axes) {
    return axes.smallest() / (axes.smallest() + axes.middle() + axes.largest());
  }

  /** The farthest neighbour lies on the rim of the disc, and so counts half. */
  private static double density(Neighborhood neighborhood) {
    double area = Math.PI * neighborhood.radiusSquared();
    return area > 0 ? (neighborhood.size() - 0.5) / area : Double.NaN;
  }
}
