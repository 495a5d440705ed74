package org.relievo.viewer.internal.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A value for every setting of the table. Immutable; values are held as the user wrote them. */
public final class Settings {
  /** Between the items of a setting that repeats; no argument can hold it. */
  static final String BETWEEN = "\0";

  private static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<String, String> chosen;

  private Settings(Map<String, String> chosen) {
    this.chosen = chosen;
  }

  public static Settings defaults() {
    return DEFAULTS;
  }

  public <T> T get(Setting<T> setting) {
    return setting.parse(text(setting));
  }

  /** The value as it was written, or the default. */
  public String text(Setting<?> setting) {
    return chosen.getOrDefault(setting.name(), setting.fallback());
  }

  /**
   * These settings with one changed, or added to if it repeats. A look changes those it names.
   *
   * @throws UsageException if the text is not allowed
   */
  public Settings with(Setting<?> setting, String text) {
    Map<String, String> changed = new HashMap<>(chosen);
    String before = setting.type().repeats() ? chosen.getOrDefault(setting.name(), "") : "";
    changed.put(setting.name(), before.isEmpty() ? text : before + BETWEEN + text);
    // A default is never held, so that equal settings have equal maps.
    changed.remove(setting.name(), setting.fallback());
    Settings result = new Settings(changed);
    return result.get(setting) instanceof Look look ? look.applyTo(result) : result;
  }

  /** As {@link #with(Setting, String)}, by the setting's name. */
  public Settings with(String name, String text) {
    for (Setting<?> setting : Table.all()) {
      if (setting.name().equals(name)) {
        return with(setting, text);
      }
    }
    throw new UsageException("there is no setting '" + name + "'; see relievo render --help");
  }

  /** These settings with one back at its default. */
  public Settings without(Setting<?> setting) {
    Map<String, String> changed = new HashMap<>(chosen);
    changed.remove(setting.name());
    return new Settings(changed);
  }

  /** Just the settings that pass the test, and the rest at their defaults. Nothing is parsed. */
  public Settings only(Predicate<Setting<?>> kept) {
    Map<String, String> left = new HashMap<>();
    for (Setting<?> setting : Table.all()) {
      String text = chosen.get(setting.name());
      if (text != null && kept.test(setting)) {
        left.put(setting.name(), text);
      }
    }
    return new Settings(left);
  }

  /** Equal when every setting has the same text. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && chosen.equals(settings.chosen);
  }

  @Override
  public int hashCode() {
    return chosen.hashCode();
  }

  @Override
  public String toString() {
    return new TreeMap<>(chosen).toString();
  }
}
