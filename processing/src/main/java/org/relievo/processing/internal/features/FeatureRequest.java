package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attributes;

/**
 * The attributes to derive, and their parameters.
 *
 * @param features each is derived once, however often it is listed
 * @param neighbors the number of nearest neighbours that each value is computed from
 */
public record FeatureRequest(
    boolean normals, List<PointFeature> features, int neighbors, NormalOrientation orientation) {
  public static final int DEFAULT_NEIGHBORS = 16;

  static final List<String> NORMAL_NAMES =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);

  public FeatureRequest {
    if (neighbors < 2) {
      throw new IllegalArgumentException(neighbors + " neighbours are too few to fit a plane");
    }
    features = features.stream().distinct().toList();
  }

  /** The names of the attributes, in the order in which they are added. */
  public List<String> attributeNames() {
    List<String> names = new ArrayList<>(normals ? NORMAL_NAMES : List.of());
    features.forEach(feature -> names.add(feature.attributeName()));
    return names;
  }
}
