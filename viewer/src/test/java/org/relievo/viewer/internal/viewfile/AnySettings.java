package org.relievo.viewer.internal.viewfile;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Random settings, with text that a careless writer would trip on. */
public final class AnySettings {
  private static final List<String> PIECES =
      List.of(
          "'",
          "\"",
          "\\",
          "\n",
          "\t",
          "\u001b[201~",
          " ",
          "$HOME",
          "`id`",
          "$(id)",
          "*",
          "?",
          "[a]",
          "{a,b}",
          "~",
          "#",
          ";",
          "&",
          "|",
          ">",
          "!",
          "%s",
          "=",
          "-o",
          "--look",
          "a",
          "é",
          "北",
          "’");

  private AnySettings() {}

  public static String text(Random random) {
    return random
        .ints(1 + random.nextInt(4), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  public static Settings of(Random random) {
    Settings settings = Look.values()[random.nextInt(Look.values().length)].preset();
    for (Option<?> option : Options.all()) {
      for (int i = 0; i < 3 && !option.equals(Options.LOOK) && random.nextInt(3) == 0; i++) {
        settings = settings.with(option, value(option, option.type().kind(), random));
      }
    }
    return settings;
  }

  private static String value(Option<?> option, OptionKind kind, Random random) {
    if (kind instanceof OptionKind.OrKeyword optional) {
      return random.nextInt(4) == 0 ? optional.keyword() : value(option, optional.inner(), random);
    }
    if (kind instanceof OptionKind.Repeated list) {
      return random.nextInt(4) == 0 ? "" : value(option, list.item(), random);
    }
    if (kind instanceof OptionKind.NumberRange range) {
      double number = random.nextDouble(range.min(), range.max());
      return range.isInteger() ? Long.toString((long) number) : Double.toString(number);
    }
    if (kind instanceof OptionKind.Choice choice) {
      return choice.names().get(random.nextInt(choice.names().size()));
    }
    if (kind instanceof OptionKind.HexColor) {
      return String.format("#%06x", random.nextInt(1 << 24));
    }
    return kind instanceof OptionKind.Toggle
        ? (random.nextBoolean() ? "on" : "off")
        : written(option, random);
  }

  private static String written(Option<?> option, Random random) {
    return switch (option.name()) {
      case "crs" -> "ft";
      case "columns" -> "id,y,x,z,_";
      case "size" -> (1 + random.nextInt(4000)) + "x600";
      case "memory" -> "2G";
      case "print-scale" -> "1:50";
      case "region" -> "/srv/a b/site's.geojson";
      case "class" -> random.nextBoolean() ? "none" : "2," + random.nextInt(256);
      case "edl.weights" -> "1,0,0.125";
      case "title" -> text(random);
      case "color" -> "a" + text(random);
      case "label" -> numbers(3, random) + "," + text(random) + ".";
      case "annotation" ->
          AnnotationJson.toLine(
              Annotation.of(
                      AnnotationKind.NOTE,
                      List.of(new FileCoordinates(random.nextDouble(), -2e6, 3)))
                  .with(Annotation.TEXT, text(random)));
      case "crop" -> numbers(6, random);
      case "color.range" -> numbers(2, random);
      case "lighting.directional" -> numbers(2, random) + ",#ff8000,0.5";
      default -> numbers(3, random);
    };
  }

  private static String numbers(int count, Random random) {
    return random
        .doubles(count, -2e7, 2e7)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(","));
  }
}
