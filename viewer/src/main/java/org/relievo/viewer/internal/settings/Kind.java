package org.relievo.viewer.internal.settings;

import java.util.List;

/** What sort of value a {@link Type} takes. Controls and the view file's JSON follow from it. */
public sealed interface Kind {
  /** On or off. */
  record Toggle() implements Kind {}

  /** A number in a range, ends included. */
  record Quantity(double least, double most, boolean whole) implements Kind {}

  /** One of a few words. */
  record Choice(List<String> words) implements Kind {}

  /** {@code #rrggbb}, or perhaps the word {@code transparent}. */
  record Color(boolean mayBeTransparent) implements Kind {}

  /** Fields between commas, most of them numbers. */
  record Fields() implements Kind {}

  /** Three numbers and then any text, between commas. */
  record PlacedText() implements Kind {}

  /** Text with a syntax of its own, or none. */
  record FreeText() implements Kind {}

  /** Another kind, or a word such as {@code auto} that stands for no value. */
  record OrWord(String word, Kind inner) implements Kind {}

  /** Any number of items. */
  record Repeated(Kind item) implements Kind {}
}
