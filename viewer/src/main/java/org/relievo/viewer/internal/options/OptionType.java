package org.relievo.viewer.internal.options;

import org.jspecify.annotations.Nullable;

/** The values that a setting takes, and how they are written. */
public interface OptionType<T> {
  /** The value, or null if the text is not one that is allowed. */
  @Nullable T parse(String text);

  /** A placeholder for help, such as {@code x,y,z}. */
  String label();

  /** What is allowed, with its range, in words that can follow "give". */
  String allowed();

  default OptionKind kind() {
    return new OptionKind.FreeText();
  }

  /** Whether this text is the path of a file, which must be kept true when it is passed on. */
  default boolean namesFile(String text) {
    return false;
  }

  /** Whether giving the setting again adds to it rather than replaces it. */
  default boolean repeats() {
    return false;
  }
}
