package org.relievo.viewer.internal.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationJson;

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

  /** The settings whose {@link #texts} these are. */
  public static Settings ofTexts(Map<String, String> texts) {
    return new Settings(new HashMap<>(texts));
  }

  /** Those that differ from their defaults, by name. */
  public SortedMap<String, String> texts() {
    return new TreeMap<>(chosen);
  }

  public <T> T get(Setting<T> setting) {
    return setting.parse(text(setting));
  }

  /** The value as it was written, or the default. */
  public String text(Setting<?> setting) {
    return chosen.getOrDefault(setting.name(), setting.fallback());
  }

  /** The items of a setting that repeats, each as it was written. */
  public List<String> items(Setting<?> setting) {
    String text = text(setting);
    return text.isEmpty() ? List.of() : List.of(text.split(BETWEEN, -1));
  }

  /**
   * These settings with one changed. One that repeats is added to, or cleared by an empty text. A
   * look changes those it names.
   *
   * @throws UsageException if the text is not allowed
   */
  public Settings with(Setting<?> setting, String text) {
    String before = setting.type().repeats() && !text.isEmpty() ? text(setting) : "";
    Settings result = holding(setting, before.isEmpty() ? text : before + BETWEEN + text);
    return result.get(setting) instanceof Look look
        ? look.applyTo(result, get(Table.LOOK))
        : result;
  }

  /** As {@link #with(Setting, String)}, by the setting's name. */
  public Settings with(String name, String text) {
    Setting<?> setting = Table.named(name);
    if (setting == null) {
      throw new UsageException("there is no setting '" + name + "'; see relievo render --help");
    }
    return with(setting, text);
  }

  /**
   * These settings with just these items in one that repeats.
   *
   * @throws UsageException if an item is not allowed
   */
  public Settings withItems(Setting<?> setting, List<String> items) {
    // Singly first, so that a complaint quotes the item at fault.
    items.forEach(setting::parse);
    return without(setting).with(setting, String.join(BETWEEN, items));
  }

  public Settings withAnnotations(List<Annotation> annotations) {
    return withItems(Table.ANNOTATION, annotations.stream().map(AnnotationJson::line).toList());
  }

  /** These settings, but with the other's values for those that pass the test. */
  public Settings taking(Settings other, Predicate<Setting<?>> taken) {
    Map<String, String> mixed = new HashMap<>();
    for (Setting<?> setting : Table.all()) {
      String text = (taken.test(setting) ? other : this).chosen.get(setting.name());
      if (text != null) {
        mixed.put(setting.name(), text);
      }
    }
    return new Settings(mixed);
  }

  /** Whether a setting differs from what the look alone would make it. */
  public boolean isAdjusted(Setting<?> setting) {
    return !setting.equals(Table.LOOK)
        && !text(setting).equals(get(Table.LOOK).preset().text(setting));
  }

  private Settings holding(Setting<?> setting, String text) {
    Map<String, String> changed = new HashMap<>(chosen);
    changed.put(setting.name(), text);
    // A default is never held, so that equal settings have equal maps.
    changed.remove(setting.name(), setting.fallback());
    return new Settings(changed);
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
