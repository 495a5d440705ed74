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

/** Settings as a JSON object: a look and what differs from it, each in its natural JSON form. */
final class SettingsJson {
  private final RelativePaths folder;
  private final Predicate<Option<?>> wanted;

  SettingsJson(RelativePaths folder, Predicate<Option<?>> wanted) {
    this.folder = folder;
    this.wanted = wanted;
  }

  Map<String, @Nullable Object> write(Settings settings, Map<String, @Nullable Object> unknown) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      if (wanted.test(option) && (option.equals(Options.LOOK) || settings.isAdjusted(option))) {
        object.put(option.name(), valueOf(option, settings));
      }
    }
    object.putAll(unknown);
    return object;
  }

  /** Takes the settings that it knows out of the object. The look comes first, as in the table. */
  Settings take(JsonObjectReader object) {
    Settings settings = Settings.defaults();
    for (Option<?> option : Options.all()) {
      if (wanted.test(option) && object.has(option.name())) {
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
      return settings.items(option).stream().map(item -> natural(list.item(), item)).toList();
    }
    return natural(option.type().kind(), text);
  }

  private static Object natural(OptionKind kind, String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (kind instanceof OrKeyword optional) {
      return word.equals(optional.word()) ? word : natural(optional.inner(), text);
    }
    if (kind instanceof OptionKind.Toggle) {
      return word.equals("on") || word.equals("true");
    }
    if (kind instanceof OptionKind.NumberRange) {
      return field(text);
    }
    if (kind instanceof OptionKind.PositionAndText) {
      String[] fields = text.split(",", 4);
      return List.of(field(fields[0]), field(fields[1]), field(fields[2]), fields[3]);
    }
    if (kind instanceof OptionKind.CommaList && !word.equals("none")) {
      return Stream.of(text.split(",", -1)).map(SettingsJson::field).toList();
    }
    return text;
  }

  private static Object field(String text) {
    JsonNumber number = JsonNumber.of(text);
    return number == null ? text : number;
  }

  private Settings with(Settings settings, Option<?> option, @Nullable Object value) {
    if (option.type().repeats()) {
      if (!(value instanceof List<?> items) || items.contains("")) {
        throw new UsageException("not a list of items");
      }
      return settings.withItems(option, items.stream().map(SettingsJson::textOf).toList());
    }
    OptionKind kind = option.type().kind();
    OptionKind inner = kind instanceof OrKeyword optional ? optional.inner() : kind;
    if (inner instanceof OptionKind.FreeText && !(value instanceof String)) {
      throw new UsageException("not a string");
    }
    String text = textOf(value);
    return settings.with(
        option, option.type().namesFile(text) ? folder.resolve(text).toString() : text);
  }

  /** As a flag would give it. */
  private static String textOf(@Nullable Object value) {
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    }
    if (value instanceof List<?> fields && !fields.isEmpty()) {
      return fields.stream().map(SettingsJson::textOf).collect(Collectors.joining(","));
    }
    if (value instanceof JsonNumber || (value instanceof String text && text.indexOf(0) < 0)) {
      return value.toString();
    }
    throw new UsageException("not a value that a flag could have");
  }
}
