package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.convert.NeighborhoodAnalysis;

/** The flags of {@code relievo convert} that ask for work on neighbours. */
final class AnalysisFlags {
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private static final CommandSyntax.Flag NORMALS =
      new CommandSyntax.Flag("--normals", "", "Adds unit normals as nx, ny and nz.");
  private static final CommandSyntax.Flag ORIENT =
      new CommandSyntax.Flag(
          "--orient",
          "auto|up|outward|x,y,z",
          "The side that the normals of points face; x,y,z is a place, such as the scanner's. auto is up for a scan from above, and else outward.");
  private static final CommandSyntax.Flag FEATURES =
      new CommandSyntax.Flag(
          "--features", "a,b", "Adds any of " + String.join(", ", PointFeature.names()) + ".");
  private static final CommandSyntax.Flag OUTLIERS =
      new CommandSyntax.Flag(
          "--outliers",
          "SIGMAS",
          "Removes points whose mean distance to their neighbours is so many standard deviations above the usual; try 3.");

  static final List<CommandSyntax.Flag> ALL = List.of(NORMALS, ORIENT, FEATURES, OUTLIERS);

  private AnalysisFlags() {}

  static NeighborhoodAnalysis parse(Invocation invocation, int neighbours) {
    FeatureRequest featureRequest =
        new FeatureRequest(
            invocation.has(NORMALS.flag()),
            features(invocation),
            neighbours,
            orientation(invocation));
    if (invocation.has(ORIENT.flag()) && !featureRequest.normals()) {
      throw Arguments.wrong("--orient needs --normals", invocation.command());
    }
    return new NeighborhoodAnalysis(
        featureRequest, positive(invocation, OUTLIERS, "a number above 0, such as 3"));
  }

  /** The flag's value, or 0 if it is not given. */
  static double positive(Invocation invocation, CommandSyntax.Flag flag, String form) {
    String text = invocation.value(flag.flag());
    if (text == null) {
      return 0;
    }
    if (!(number(text) > 0)) {
      throw refusal(invocation, flag, form, text);
    }
    return number(text);
  }

  /** A finite number, or else NaN. */
  private static double number(String text) {
    double value = text.matches(NUMBER) ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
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
    for (NormalOrientation.OrientationMode orientationMode :
        NormalOrientation.OrientationMode.values()) {
      if (orientationMode.name().equalsIgnoreCase(text)) {
        return orientationMode;
      }
    }
    double[] place = Stream.of(text.split(",", -1)).mapToDouble(n -> number(n.strip())).toArray();
    if (place.length != 3 || Double.isNaN(place[0] + place[1] + place[2])) {
      throw refusal(invocation, ORIENT, "auto, up, outward or a place x,y,z", text);
    }
    return new NormalOrientation.TowardViewpoint(place[0], place[1], place[2]);
  }

  private static UsageException refusal(
      Invocation invocation, CommandSyntax.Flag flag, String form, String text) {
    return Arguments.wrong(
        flag.flag() + " takes " + form + ", not '" + text + "'", invocation.command());
  }
}
