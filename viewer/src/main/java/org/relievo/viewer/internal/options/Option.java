package org.relievo.viewer.internal.options;

import org.relievo.io.internal.util.UsageException;

/**
 * One line of the table.
 *
 * @param name dotted; the flag is this after two hyphens
 * @param fallback the default, as a user would write it
 */
public record Option<T>(
    OptionGroup group, String name, OptionType<T> type, String fallback, String help) {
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
  }

  public String flag() {
    return "--" + name;
  }

  /** Whether it says how the picture looks, as all but the machine's settings do. */
  public boolean isPartOfView() {
    return group != OptionGroup.MACHINE;
  }

  T parse(String text) {
    T value = type.parse(text);
    if (value == null) {
      throw new UsageException(
          flag()
              + ": '"
              + text.substring(text.lastIndexOf(Settings.BETWEEN) + 1)
              + "' is not allowed; give "
              + type.allowed());
    }
    return value;
  }
}
