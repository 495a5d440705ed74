package org.relievo.viewer.internal.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputPaths;
import org.relievo.io.internal.json.Numeral;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** Settings as a JSON object: a look and what differs from it, each in its natural JSON form. */
final class SettingsJson {
  private final ViewFolder folder;
  private final Predicate<Setting<?>> wanted;

  SettingsJson(ViewFolder folder, Predicate<Setting<?>> wanted) {
    this.folder = folder;
    this.wanted = wanted;
  }

  Map<String, @Nullable Object> write(Settings settings, Map<String, @Nullable Object> unknown) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (Setting<?> setting : Table.all()) {
      if (wanted.test(setting) && (setting.equals(Table.LOOK) || settings.isAdjusted(setting))) {
        object.put(setting.name(), valueOf(setting, settings));
      }
    }
    object.putAll(unknown);
    return object;
  }

  /** Takes the settings that it knows out of the object. The look comes first, as in the table. */
  Settings take(JsonFields object) {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : Table.all()) {
      if (wanted.test(setting) && object.has(setting.name())) {
        Object value = object.take(setting.name());
        try {
          settings = with(settings, setting, value);
        } catch (UsageException e) {
          String list = setting.type().repeats() ? "a list, each item being " : "";
          throw object.wrong(setting.name(), value, list + setting.type().allowed());
        } catch (RelievoException e) {
          throw object.failure(setting.name(), e);
        }
      }
    }
    return settings;
  }

  private Object valueOf(Setting<?> setting, Settings settings) {
    String text = settings.text(setting);
    if (setting.type().namesFile(text)) {
      String path = folder.relative(InputPaths.pathOf(text));
      return setting.type().namesFile(path) ? path : "./" + path;
    }
    if (setting.type().kind() instanceof Kind.Repeated list) {
      return settings.items(setting).stream().map(item -> natural(list.item(), item)).toList();
    }
    return natural(setting.type().kind(), text);
  }

  private static Object natural(Kind kind, String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (kind instanceof Kind.OrWord optional) {
      return word.equals(optional.word()) ? word : natural(optional.inner(), text);
    }
    if (kind instanceof Kind.Toggle) {
      return word.equals("on") || word.equals("true");
    }
    if (kind instanceof Kind.Quantity) {
      return field(text);
    }
    if (kind instanceof Kind.PlacedText) {
      String[] fields = text.split(",", 4);
      return List.of(field(fields[0]), field(fields[1]), field(fields[2]), fields[3]);
    }
    if (kind instanceof Kind.Fields && !word.equals("none")) {
      return Stream.of(text.split(",", -1)).map(SettingsJson::field).toList();
    }
    return text;
  }

  private static Object field(String text) {
    Numeral number = Numeral.of(text);
    return number == null ? text : number;
  }

  private Settings with(Settings settings, Setting<?> setting, @Nullable Object value) {
    if (setting.type().repeats()) {
      if (!(value instanceof List<?> items) || items.contains("")) {
        throw new UsageException("not a list of items");
      }
      return settings.withItems(setting, items.stream().map(SettingsJson::textOf).toList());
    }
    Kind kind = setting.type().kind();
    Kind inner = kind instanceof Kind.OrWord optional ? optional.inner() : kind;
    if (inner instanceof Kind.FreeText && !(value instanceof String)) {
      throw new UsageException("not a string");
    }
    String text = textOf(value);
    return settings.with(
        setting, setting.type().namesFile(text) ? folder.resolve(text).toString() : text);
  }

  /** As a flag would give it. */
  private static String textOf(@Nullable Object value) {
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    }
    if (value instanceof List<?> fields && !fields.isEmpty()) {
      return fields.stream().map(SettingsJson::textOf).collect(Collectors.joining(","));
    }
    if (value instanceof Numeral || (value instanceof String text && text.indexOf(0) < 0)) {
      return value.toString();
    }
    throw new UsageException("not a value that a flag could have");
  }
}
