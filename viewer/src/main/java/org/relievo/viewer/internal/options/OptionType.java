package org.relievo.viewer.internal.options;

import org.jspecify.annotations.Nullable;

/**
 * The type of a setting: how its text is parsed, and how its values are described to users. Types
 * are subclasses rather than lambdas, because lambdas slow start-up.
 */
public abstract class OptionType<T> {
  private final String placeholder;
  private final String allowed;
  private final OptionKind kind;

  OptionType(String placeholder, String allowed, OptionKind kind) {
    this.placeholder = placeholder;
    this.allowed = allowed;
    this.kind = kind;
  }

  OptionType(String placeholder, String allowed) {
    this(placeholder, allowed, new OptionKind.FreeText());
  }

  /** The parsed value, or null if the text is not allowed. */
  public abstract @Nullable T parse(String text);

  /** The placeholder for the value in help, such as {@code x,y,z}. */
  public String placeholder() {
    return placeholder;
  }

  /** The allowed values with their range, as a phrase that can follow "give" in a message. */
  public String allowed() {
    return allowed;
  }

  public OptionKind kind() {
    return kind;
  }

  /**
   * Whether this text is a file path, which must be adjusted when it is saved or sent elsewhere.
   */
  public boolean namesFile(String text) {
    return false;
  }

  /** Whether giving the setting again adds an item, rather than replacing the value. */
  public boolean repeats() {
    return kind instanceof OptionKind.Repeated;
  }
}
