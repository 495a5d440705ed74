package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.StringUtils;

/**
 * A node in the parse tree of WKT, such as {@code UNIT["metre",1]}.
 *
 * @param keyword in upper case
 * @param values its texts, numbers and bare words, in order and without quotes
 * @param bracket the index of its opening bracket in the text
 */
record WktNode(String keyword, List<String> values, List<WktNode> children, int bracket) {
  private static final int MAX_DEPTH = 32;

  /**
   * Parses text into a root node without a keyword, whose children are the outermost elements. It
   * never fails, because real files have WKT with unbalanced brackets that is otherwise usable.
   */
  static WktNode parse(String text) {
    List<WktNode> open = new ArrayList<>(List.of(empty("", 0)));
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < text.length() && open.size() <= MAX_DEPTH; i++) {
      char c = text.charAt(i);
      WktNode node = open.get(open.size() - 1);
      switch (c) {
        case '"' -> i = node.addQuoted(text, i + 1);
        case '[', '(' -> {
          WktNode child = empty(word.toString().toUpperCase(Locale.ROOT), i);
          word.setLength(0);
          node.children.add(child);
          open.add(child);
        }
        case ',', ']', ')' -> {
          if (!word.isEmpty()) {
            node.values.add(word.toString());
            word.setLength(0);
          }
          if (c != ',' && open.size() > 1) {
            open.remove(open.size() - 1);
          }
        }
        default -> {
          if (Character.isLetterOrDigit(c) || "_.+-".indexOf(c) >= 0) {
            word.append(c);
          }
        }
      }
    }
    return open.get(0);
  }

  private static WktNode empty(String keyword, int bracket) {
    return new WktNode(keyword, new ArrayList<>(), new ArrayList<>(), bracket);
  }

  /** This element's part of the text that it was parsed from. */
  String textIn(String text) {
    int depth = 0;
    boolean quoted = false;
    int end = bracket;
    do {
      char c = text.charAt(end++);
      quoted ^= c == '"';
      depth += quoted ? 0 : c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
    } while (depth > 0 && end < text.length());
    return keyword + text.substring(bracket, end);
  }

  /** Adds a quoted value, and returns the index of its closing quote. */
  private int addQuoted(String text, int start) {
    int end = StringUtils.closingQuote(text, start);
    end = end < 0 ? text.length() : end;
    values.add(text.substring(start, end).replace("\"\"", "\""));
    return end;
  }

  /** The value at that index, or an empty string. */
  String value(int index) {
    return index < values.size() ? values.get(index).strip() : "";
  }

  /** The first child with one of these keywords, or null. */
  @Nullable WktNode child(Collection<String> keywords) {
    for (WktNode child : children) {
      if (keywords.contains(child.keyword)) {
        return child;
      }
    }
    return null;
  }

  /** The first element within this one, in the order of the text, with one of these keywords. */
  @Nullable WktNode descendant(Collection<String> keywords) {
    for (WktNode child : children) {
      WktNode found = keywords.contains(child.keyword) ? child : child.descendant(keywords);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
