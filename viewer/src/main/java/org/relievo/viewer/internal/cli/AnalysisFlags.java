package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.NormalOrientation.TowardViewpoint;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;

/** The flags of {@code relievo convert} that ask for work on neighbours. */
final class AnalysisFlags {

  private static final Flag NORMALS =
      new Flag("--normals", "", "Adds unit normals as nx, ny and nz.");
  private static final Flag ORIENT =
      new Flag(
          "--orient",
          "auto|up|outward|x,y,z",
          "The side that the normals of points face; x,y,z is a place, such as the scanner's. auto is up for a scan from above, and else outward.");
  private static final Flag FEATURES =
      new Flag("--features", "a,b", "Adds any of " + String.join(", ", PointFeature.names()) + ".");
  private static final Flag OUTLIERS =
      new Flag(
          "--outliers",
          "SIGMAS",
          "Removes points whose mean distance to their neighbours is so many standard deviations above the usual; try 3.");

  static final List<Flag> ALL = List.of(NORMALS, ORIENT, FEATURES, OUTLIERS);

  private AnalysisFlags() {}

  static FeatureRequest features(Invocation invocation, int neighbours) {
    FeatureRequest featureRequest =
        new FeatureRequest(
            invocation.has(NORMALS.flag()),
            features(invocation),
            neighbours,
            orientation(invocation));
    if (invocation.has(ORIENT.flag()) && !featureRequest.normals()) {
      throw Arguments.wrong("--orient needs --normals", invocation.command());
    }
    return featureRequest;
  }

  static double outlierSigmas(Invocation invocation) {
    return new NumberFlags(invocation).positive(OUTLIERS, "a number above 0, such as 3");
  }

  private static List<PointFeature> features(Invocation invocation) {
    List<PointFeature> features = new ArrayList<>();
    for (String list : invocation.arguments().flags().getOrDefault(FEATURES.flag(), List.of())) {
      for (String name : list.split(",", -1)) {
        PointFeature feature = PointFeature.named(name.strip());
        if (feature == null) {
          throw refusal(
              invocation, FEATURES, "any of " + String.join(", ", PointFeature.names()), name);
        }
        features.add(feature);
      }
    }
    return features;
  }

  private static NormalOrientation orientation(Invocation invocation) {
    String text = Objects.requireNonNullElse(invocation.value(ORIENT.flag()), "auto");
    for (OrientationMode orientationMode : OrientationMode.values()) {
      if (orientationMode.name().equalsIgnoreCase(text)) {
        return orientationMode;
      }
    }
    double[] place =
        Stream.of(text.split(",", -1)).mapToDouble(n -> NumberFlags.number(n)).toArray();
    if (place.length != 3 || !Double.isFinite(place[0] + place[1] + place[2])) {
      throw refusal(invocation, ORIENT, "auto, up, outward or a place x,y,z", text);
    }
    return new TowardViewpoint(place[0], place[1], place[2]);
  }

  private static UsageException refusal(
      Invocation invocation, Flag flag, String form, String text) {
    return Arguments.wrong(
        flag.flag() + " takes " + form + ", not '" + text + "'", invocation.command());
  }
}
