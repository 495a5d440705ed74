package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attributes;

/**
 * The attributes to derive.
 *
 * @param features each is derived once, however often it is listed
 * @param neighbours how many of a point's nearest others describe its surroundings
 */
public record Wanted(
    boolean normals, List<Feature> features, int neighbours, Orientation orientation) {
  public static final int DEFAULT_NEIGHBOURS = 16;

  static final List<String> NORMAL =
      List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z);

  public Wanted {
    if (neighbours < 2) {
      throw new IllegalArgumentException(neighbours + " neighbours span no plane");
    }
    features = features.stream().distinct().toList();
  }

  /** One feature, with the usual neighbours. */
  public static Wanted of(Feature feature) {
    return new Wanted(false, List.of(feature), DEFAULT_NEIGHBOURS, Orientation.Rule.AUTO);
  }

  /** The names of the attributes, in the order in which they are added. */
  public List<String> names() {
    List<String> names = new ArrayList<>(normals ? NORMAL : List.of());
    features.forEach(feature -> names.add(feature.attributeName()));
    return names;
  }
}
