package org.relievo.viewer.internal.view;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.Look;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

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
    for (Setting<?> setting : Table.all()) {
      for (int i = 0; i < 3 && !setting.equals(Table.LOOK) && random.nextInt(3) == 0; i++) {
        settings = settings.with(setting, value(setting, setting.type().kind(), random));
      }
    }
    return settings;
  }

  private static String value(Setting<?> setting, Kind kind, Random random) {
    if (kind instanceof Kind.OrWord optional) {
      return random.nextInt(4) == 0 ? optional.word() : value(setting, optional.inner(), random);
    }
    if (kind instanceof Kind.Repeated list) {
      return random.nextInt(4) == 0 ? "" : value(setting, list.item(), random);
    }
    if (kind instanceof Kind.Quantity range) {
      double number = random.nextDouble(range.least(), range.most());
      return range.whole() ? Long.toString((long) number) : Double.toString(number);
    }
    if (kind instanceof Kind.Choice choice) {
      return choice.words().get(random.nextInt(choice.words().size()));
    }
    if (kind instanceof Kind.Color) {
      return String.format("#%06x", random.nextInt(1 << 24));
    }
    return kind instanceof Kind.Toggle
        ? (random.nextBoolean() ? "on" : "off")
        : written(setting, random);
  }

  private static String written(Setting<?> setting, Random random) {
    return switch (setting.name()) {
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
          AnnotationJson.line(
              Annotation.of(Mark.NOTE, List.of(new Place(random.nextDouble(), -2e6, 3)))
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
