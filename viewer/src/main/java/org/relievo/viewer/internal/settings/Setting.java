package org.relievo.viewer.internal.settings;

/**
 * One line of the table.
 *
 * @param name dotted; the flag is this after two hyphens
 * @param fallback the default, as a user would write it
 */
public record Setting<T>(Group group, String name, Type<T> type, String fallback, String help) {
  /** Settings that belong together in help and in the manual. */
  public enum Group {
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

    Group(String title) {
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
    return group != Group.MACHINE;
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
