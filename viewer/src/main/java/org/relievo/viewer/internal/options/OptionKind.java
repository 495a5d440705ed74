package org.relievo.viewer.internal.options;

import java.util.List;

/**
 * What sort of value a {@link OptionType} takes. Controls and the view file's JSON follow from it.
 */
public sealed interface OptionKind {
  /** On or off. */
  record Toggle() implements OptionKind {}

  /** A number in a range, ends included. */
  record NumberRange(double least, double most, boolean whole) implements OptionKind {}

  /** One of a few words. */
  record Choice(List<String> words) implements OptionKind {}

  /** {@code #rrggbb}, or perhaps the word {@code transparent}. */
  record HexColor(boolean mayBeTransparent) implements OptionKind {}

  /** Fields between commas, most of them numbers. */
  record CommaList() implements OptionKind {}

  /** Three numbers and then any text, between commas. */
  record PositionAndText() implements OptionKind {}

  /** Text with a syntax of its own, or none. */
  record FreeText() implements OptionKind {}

  /** Another kind, or a word such as {@code auto} that stands for no value. */
  record OrKeyword(String word, OptionKind inner) implements OptionKind {}

  /** Any number of items. */
  record Repeated(OptionKind item) implements OptionKind {}
}
