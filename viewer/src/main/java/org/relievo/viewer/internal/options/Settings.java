package org.relievo.viewer.internal.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;

/**
 * A value for every {@link Option}. It is immutable. Each value is parsed once, when it is set, and
 * its text is kept so that a view file or a command line can give it back as the user wrote it.
 *
 * <p>Code that draws does not read this class. It takes typed records such as {@link
 * CameraSettings}, which are made from it and serve as cache keys.
 */
public final class Settings {
  /** Separates the items of an option that repeats. No command-line argument can hold it. */
  static final String ITEM_SEPARATOR = "\0";

  private static final Settings DEFAULTS = new Settings(Map.of());

  /** A value and the text that gives it. Two are equal if their texts are. */
  private record ParsedText(String text, Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ParsedText that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** Only the options that are not at their defaults, so that equal settings have equal maps. */
  private final Map<Option<?>, ParsedText> chosen;

  private Settings(Map<Option<?>, ParsedText> chosen) {
    this.chosen = chosen;
  }

  public static Settings defaults() {
    return DEFAULTS;
  }

  /** The settings that have these {@link #texts}. */
  public static Settings ofTexts(Map<String, String> texts) {
    Settings settings = DEFAULTS;
    for (Option<?> option : Options.all()) {
      String text = texts.get(option.name());
      settings = text == null ? settings : settings.withParsed(option, text);
    }
    return settings;
  }

  /** The text of each option that is not at its default, by name. */
  public SortedMap<String, String> texts() {
    SortedMap<String, String> texts = new TreeMap<>();
    chosen.forEach((option, parsed) -> texts.put(option.name(), parsed.text));
    return texts;
  }

  /** The value of an option. It is shared, so a caller must not change it. */
  @SuppressWarnings("unchecked") // Only withValue adds to the map, and it checks the type.
  public <T> T get(Option<T> option) {
    ParsedText parsed = chosen.get(option);
    return parsed == null ? option.defaultValue() : (T) parsed.value;
  }

  /** The value of an option, or null if it is a keyword such as {@code auto}. */
  public <T> @Nullable T orNull(Option<Optional<T>> option) {
    return get(option).orElse(null);
  }

  /** The value as it was written, or the default. */
  public String text(Option<?> option) {
    ParsedText parsed = chosen.get(option);
    return parsed == null ? option.defaultText() : parsed.text;
  }

  /** The items of an option that repeats, each as it was written. */
  public List<String> items(Option<?> option) {
    return splitItems(text(option));
  }

  static List<String> splitItems(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(ITEM_SEPARATOR, -1));
  }

  /**
   * These settings with one changed, as its flag would change it. An option that repeats gains an
   * item, or is cleared by an empty text. A look also changes the options that it names.
   *
   * @throws UsageException if the text is not allowed
   */
  public Settings with(Option<?> option, String text) {
    String before = option.type().repeats() && !text.isEmpty() ? text(option) : "";
    Settings result = withParsed(option, before.isEmpty() ? text : before + ITEM_SEPARATOR + text);
    return result.get(option) instanceof Look look
        ? look.applyTo(result, get(Options.LOOK))
        : result;
  }

  /** As {@link #with(Option, String)}, by the option's name. */
  public Settings with(String name, String text) {
    Option<?> option = Options.named(name);
    if (option == null) {
      throw new UsageException("there is no setting '" + name + "'; see relievo render --help");
    }
    return with(option, text);
  }

  /** These settings with an option changed only if it is at its default. */
  public Settings withDefault(Option<?> option, String text) {
    return chosen.containsKey(option) ? this : with(option, text);
  }

  /**
   * These settings with exactly these items in an option that repeats.
   *
   * @throws UsageException if an item is not allowed
   */
  public Settings withItems(Option<?> option, List<String> items) {
    // Each is checked alone first, so that an error quotes the item at fault.
    items.forEach(option::parse);
    return withParsed(option, String.join(ITEM_SEPARATOR, items));
  }

  public Settings withAnnotations(List<Annotation> annotations) {
    return withItems(Options.ANNOTATION, annotations.stream().map(AnnotationJson::toLine).toList());
  }

  /** These settings with one back at its default. */
  public Settings without(Option<?> option) {
    return only(other -> !other.equals(option));
  }

  /** The options that pass a test, with the rest at their defaults. */
  public Settings only(Predicate<Option<?>> keep) {
    return DEFAULTS.withValuesFrom(this, keep);
  }

  /** These settings, but with the other's values for the options that pass a test. */
  public Settings withValuesFrom(Settings other, Predicate<Option<?>> take) {
    Map<Option<?>, ParsedText> merged = new HashMap<>(other.chosen);
    merged.keySet().removeIf(take.negate());
    chosen.forEach(
        (option, parsed) -> {
          if (!take.test(option)) {
            merged.put(option, parsed);
          }
        });
    return new Settings(merged);
  }

  /** Whether an option differs from what the look alone would make it. */
  public boolean isAdjusted(Option<?> option) {
    return !option.equals(Options.LOOK)
        && !text(option).equals(get(Options.LOOK).preset().text(option));
  }

  private <T> Settings withParsed(Option<T> option, String text) {
    return withValue(option, option.parse(text), text);
  }

  /** Sets a value that needs no parsing. The text must be one that parses to it. */
  <T> Settings withValue(Option<T> option, T value, String text) {
    Map<Option<?>, ParsedText> changed = new HashMap<>(chosen);
    if (text.equals(option.defaultText())) {
      changed.remove(option);
    } else {
      changed.put(option, new ParsedText(text, value));
    }
    return new Settings(changed);
  }

  /** Two settings are equal when every option has the same text. */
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
    return texts().toString();
  }
}
