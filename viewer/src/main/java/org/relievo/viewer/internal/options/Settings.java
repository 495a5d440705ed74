package org.relievo.viewer.internal.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.UsageException;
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

  public <T> T get(Option<T> option) {
    return option.parse(text(option));
  }

  /** The value as it was written, or the default. */
  public String text(Option<?> option) {
    return chosen.getOrDefault(option.name(), option.fallback());
  }

  /** The items of a setting that repeats, each as it was written. */
  public List<String> items(Option<?> option) {
    String text = text(option);
    return text.isEmpty() ? List.of() : List.of(text.split(BETWEEN, -1));
  }

  /**
   * These settings with one changed. One that repeats is added to, or cleared by an empty text. A
   * look changes those it names.
   *
   * @throws UsageException if the text is not allowed
   */
  public Settings with(Option<?> option, String text) {
    String before = option.type().repeats() && !text.isEmpty() ? text(option) : "";
    Settings result = holding(option, before.isEmpty() ? text : before + BETWEEN + text);
    return result.get(option) instanceof Look look
        ? look.applyTo(result, get(Options.LOOK))
        : result;
  }

  /** As {@link #with(Option, String)}, by the setting's name. */
  public Settings with(String name, String text) {
    Option<?> option = Options.named(name);
    if (option == null) {
      throw new UsageException("there is no setting '" + name + "'; see relievo render --help");
    }
    return with(option, text);
  }

  /**
   * These settings with just these items in one that repeats.
   *
   * @throws UsageException if an item is not allowed
   */
  public Settings withItems(Option<?> option, List<String> items) {
    // Singly first, so that a complaint quotes the item at fault.
    items.forEach(option::parse);
    return without(option).with(option, String.join(BETWEEN, items));
  }

  public Settings withAnnotations(List<Annotation> annotations) {
    return withItems(Options.ANNOTATION, annotations.stream().map(AnnotationJson::line).toList());
  }

  /** These settings, but with the other's values for those that pass the test. */
  public Settings taking(Settings other, Predicate<Option<?>> taken) {
    Map<String, String> mixed = new HashMap<>();
    for (Option<?> option : Options.all()) {
      String text = (taken.test(option) ? other : this).chosen.get(option.name());
      if (text != null) {
        mixed.put(option.name(), text);
      }
    }
    return new Settings(mixed);
  }

  /** Whether a setting differs from what the look alone would make it. */
  public boolean isAdjusted(Option<?> option) {
    return !option.equals(Options.LOOK)
        && !text(option).equals(get(Options.LOOK).preset().text(option));
  }

  private Settings holding(Option<?> option, String text) {
    Map<String, String> changed = new HashMap<>(chosen);
    changed.put(option.name(), text);
    // A default is never held, so that equal settings have equal maps.
    changed.remove(option.name(), option.fallback());
    return new Settings(changed);
  }

  /** These settings with one back at its default. */
  public Settings without(Option<?> option) {
    Map<String, String> changed = new HashMap<>(chosen);
    changed.remove(option.name());
    return new Settings(changed);
  }

  /** Just the settings that pass the test, and the rest at their defaults. Nothing is parsed. */
  public Settings only(Predicate<Option<?>> kept) {
    Map<String, String> left = new HashMap<>();
    for (Option<?> option : Options.all()) {
      String text = chosen.get(option.name());
      if (text != null && kept.test(option)) {
        left.put(option.name(), text);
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
