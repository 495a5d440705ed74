package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.relievo.processing.internal.features.Feature;
import org.relievo.processing.internal.features.Orientation;
import org.relievo.processing.internal.features.Wanted;
import org.relievo.viewer.internal.convert.Analysis;
import org.relievo.viewer.internal.settings.UsageException;

/** The flags of {@code relievo convert} that ask for work on neighbours. */
final class AnalysisFlags {
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private static final Syntax.Option NORMALS =
      new Syntax.Option("--normals", "", "Adds unit normals as nx, ny and nz.");
  private static final Syntax.Option ORIENT =
      new Syntax.Option(
          "--orient",
          "auto|up|outward|x,y,z",
          "The side that the normals of points face; x,y,z is a place, such as the scanner's. auto is up for a scan from above, and else outward.");
  private static final Syntax.Option FEATURES =
      new Syntax.Option(
          "--features", "a,b", "Adds any of " + String.join(", ", Feature.names()) + ".");
  private static final Syntax.Option OUTLIERS =
      new Syntax.Option(
          "--outliers",
          "SIGMAS",
          "Removes points whose mean distance to their neighbours is so many standard deviations above the usual; try 3.");

  static final List<Syntax.Option> ALL = List.of(NORMALS, ORIENT, FEATURES, OUTLIERS);

  private AnalysisFlags() {}

  static Analysis parse(Call call, int neighbours) {
    Wanted wanted =
        new Wanted(call.has(NORMALS.flag()), features(call), neighbours, orientation(call));
    if (call.has(ORIENT.flag()) && !wanted.normals()) {
      throw Arguments.wrong("--orient needs --normals", call.command());
    }
    return new Analysis(wanted, positive(call, OUTLIERS, "a number above 0, such as 3"));
  }

  /** The flag's value, or 0 if it is not given. */
  static double positive(Call call, Syntax.Option option, String form) {
    String text = call.value(option.flag());
    if (text == null) {
      return 0;
    }
    if (!(number(text) > 0)) {
      throw refusal(call, option, form, text);
    }
    return number(text);
  }

  /** A finite number, or else NaN. */
  private static double number(String text) {
    double value = text.matches(NUMBER) ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static List<Feature> features(Call call) {
    List<Feature> features = new ArrayList<>();
    for (String list : call.arguments().flags().getOrDefault(FEATURES.flag(), List.of())) {
      for (String name : list.split(",", -1)) {
        Feature feature = Feature.named(name.strip());
        if (feature == null) {
          throw refusal(call, FEATURES, "any of " + String.join(", ", Feature.names()), name);
        }
        features.add(feature);
      }
    }
    return features;
  }

  private static Orientation orientation(Call call) {
    String text = Objects.requireNonNullElse(call.value(ORIENT.flag()), "auto");
    for (Orientation.Rule rule : Orientation.Rule.values()) {
      if (rule.name().equalsIgnoreCase(text)) {
        return rule;
      }
    }
    double[] place = Stream.of(text.split(",", -1)).mapToDouble(n -> number(n.strip())).toArray();
    if (place.length != 3 || Double.isNaN(place[0] + place[1] + place[2])) {
      throw refusal(call, ORIENT, "auto, up, outward or a place x,y,z", text);
    }
    return new Orientation.Toward(place[0], place[1], place[2]);
  }

  private static UsageException refusal(Call call, Syntax.Option option, String form, String text) {
    return Arguments.wrong(
        option.flag() + " takes " + form + ", not '" + text + "'", call.command());
  }
}
