package org.relievo.viewer.internal.viewfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.json.JsonObjectReader;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.RelativePaths;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.OptionKind.OrKeyword;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Converts settings to and from JSON: the look, and each setting that differs from that look. */
final class SettingsJson {
  private final RelativePaths folder;
  private final Predicate<Option<?>> include;

  SettingsJson(RelativePaths folder, Predicate<Option<?>> include) {
    this.folder = folder;
    this.include = include;
  }

  Map<String, @Nullable Object> write(Settings settings, Map<String, @Nullable Object> unknown) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      if (include.test(option) && (option.equals(Options.LOOK) || settings.isAdjusted(option))) {
        object.put(option.name(), valueOf(option, settings));
      }
    }
    object.putAll(unknown);
    return object;
  }

  /** Reads the known settings and removes them from the object. The look is applied first. */
  Settings take(JsonObjectReader object) {
    Settings settings = Settings.defaults();
    for (Option<?> option : Options.all()) {
      if (include.test(option) && object.has(option.name())) {
        Object value = object.take(option.name());
        try {
          settings = with(settings, option, value);
        } catch (UsageException e) {
          String list = option.type().repeats() ? "a list, each item being " : "";
          throw object.invalidValue(option.name(), value, list + option.type().allowed());
        } catch (RelievoException e) {
          throw object.failure(option.name(), e);
        }
      }
    }
    return settings;
  }

  private Object valueOf(Option<?> option, Settings settings) {
    String text = settings.text(option);
    if (option.type().namesFile(text)) {
      String path = folder.relative(InputPaths.pathOf(text));
      return option.type().namesFile(path) ? path : "./" + path;
    }
    if (option.type().kind() instanceof OptionKind.Repeated list) {
      return settings.items(option).stream().map(item -> toJson(list.item(), item)).toList();
    }
    return toJson(option.type().kind(), text);
  }

  private static Object toJson(OptionKind kind, String text) {
    String normalized = text.strip().toLowerCase(Locale.ROOT);
    if (kind instanceof OrKeyword optional) {
      return normalized.equals(optional.keyword()) ? normalized : toJson(optional.inner(), text);
    }
    if (kind instanceof OptionKind.Toggle) {
      return normalized.equals("on") || normalized.equals("true");
    }
    if (kind instanceof OptionKind.NumberRange) {
      return numberOrText(text);
    }
    if (kind instanceof OptionKind.PositionAndText) {
      String[] fields = text.split(",", 4);
      return List.of(
          numberOrText(fields[0]), numberOrText(fields[1]), numberOrText(fields[2]), fields[3]);
    }
    if (kind instanceof OptionKind.CommaList && !normalized.equals("none")) {
      return Stream.of(text.split(",", -1)).map(SettingsJson::numberOrText).toList();
    }
    return text;
  }

  private static Object numberOrText(String text) {
    JsonNumber number = JsonNumber.of(text);
    return number == null ? text : number;
  }

  private Settings with(Settings settings, Option<?> option, @Nullable Object value) {
    if (option.type().repeats()) {
      if (!(value instanceof List<?> items) || items.contains("")) {
        throw new UsageException("not a list of items");
      }
      return settings.withItems(option, items.stream().map(SettingsJson::toFlagText).toList());
    }
    OptionKind kind = option.type().kind();
    OptionKind inner = kind instanceof OrKeyword optional ? optional.inner() : kind;
    if (inner instanceof OptionKind.FreeText && !(value instanceof String)) {
      throw new UsageException("not a string");
    }
    String text = toFlagText(value);
    return settings.with(
        option, option.type().namesFile(text) ? folder.resolve(text).toString() : text);
  }

  /** Converts a JSON value to the text that the flag would take. */
  private static String toFlagText(@Nullable Object value) {
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    }
    if (value instanceof List<?> fields && !fields.isEmpty()) {
      return fields.stream().map(SettingsJson::toFlagText).collect(Collectors.joining(","));
    }
    if (value instanceof JsonNumber || (value instanceof String text && text.indexOf(0) < 0)) {
      return value.toString();
    }
    throw new UsageException("not a value that a flag could have");
  }
}
