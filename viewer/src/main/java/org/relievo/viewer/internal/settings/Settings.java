package org.relievo.viewer.internal.settings;

import java.util.HashMap;
import java.util.Map;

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
    return setting.parse(chosen.getOrDefault(setting.name(), setting.fallback()));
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
    Settings result = new Settings(changed);
    return result.get(setting) instanceof Look look ? look.applyTo(result) : result;
  }

  /** These settings with one back at its default. */
  Settings without(Setting<?> setting) {
    Map<String, String> changed = new HashMap<>(chosen);
    changed.remove(setting.name());
    return new Settings(changed);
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
}
