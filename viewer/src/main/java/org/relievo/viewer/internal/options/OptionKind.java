package org.relievo.viewer.internal.options;

import java.util.List;

/** The general form of an {@link OptionType}, which decides its UI control and its JSON form. */
public sealed interface OptionKind {
  /** On or off. */
  record Toggle() implements OptionKind {}

  /** A number in an inclusive range. */
  record NumberRange(double min, double max, boolean isInteger) implements OptionKind {}

  /** One of a fixed list of names. */
  record Choice(List<String> names) implements OptionKind {}

  /** {@code #rrggbb}, or {@code transparent} if that is allowed. */
  record HexColor(boolean mayBeTransparent) implements OptionKind {}

  /** Comma-separated fields, most of them numbers. */
  record CommaList() implements OptionKind {}

  /** Three numbers and then any text, separated by commas. */
  record PositionAndText() implements OptionKind {}

  /** Any other text, whether or not it has a syntax of its own. */
  record FreeText() implements OptionKind {}

  /** Another kind, or a keyword such as {@code auto} that stands for no value. */
  record OrKeyword(String keyword, OptionKind inner) implements OptionKind {}

  /** Any number of items. */
  record Repeated(OptionKind item) implements OptionKind {}
}
