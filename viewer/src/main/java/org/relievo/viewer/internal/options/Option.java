package org.relievo.viewer.internal.options;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.UsageException;

/**
 * The definition of one setting. Its flag, its help, its key in a view file and its control in the
 * window all follow from this. {@link Options} lists them, and {@link Settings} holds their values.
 */
public final class Option<T> {
  /** Settings that belong together in help and in the manual. */
  public enum OptionGroup {
    INPUT("Input"),
    PICTURE("Picture"),
    PAPER("Maps and print"),
    CAMERA("Camera"),
    COLOR("Colour"),
    FILTERS("Filters"),
    LIGHTING("Lighting"),
    EFFECTS("Effects"),
    OVERLAYS("Overlays"),
    /** Not part of a view: these change how long a picture takes, and not how it looks. */
    MACHINE("Machine");

    private final String title;

    OptionGroup(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    /** Whether these settings decide which points are read, and how. */
    public boolean affectsReading() {
      return this == INPUT || this == FILTERS;
    }
  }

  private final OptionGroup group;
  private final String name;
  private final OptionType<T> type;
  private final String defaultText;
  private final String help;
  private volatile @Nullable T defaultValue;

  Option(OptionGroup group, String name, OptionType<T> type, String defaultText, String help) {
    this.group = group;
    this.name = name;
    this.type = type;
    this.defaultText = defaultText;
    this.help = help;
  }

  public OptionGroup group() {
    return group;
  }

  /** Its dotted name, such as {@code edl.strength}. */
  public String name() {
    return name;
  }

  public OptionType<T> type() {
    return type;
  }

  /** The default, as a user would write it. */
  public String defaultText() {
    return defaultText;
  }

  public String help() {
    return help;
  }

  public String flag() {
    return "--" + name;
  }

  /** Whether it affects how the picture looks, as all but the machine's settings do. */
  public boolean isPartOfView() {
    return group != OptionGroup.MACHINE;
  }

  T defaultValue() {
    T value = defaultValue;
    if (value == null) {
      value = parse(defaultText);
      defaultValue = value;
    }
    return value;
  }

  T parse(String text) {
    T value = type.parse(text);
    if (value == null) {
      String item = text.substring(text.lastIndexOf(Settings.ITEM_SEPARATOR) + 1);
      throw new UsageException(flag() + ": '" + item + "' is not allowed; give " + type.allowed());
    }
    return value;
  }

  @Override
  public String toString() {
    return name;
  }
}
