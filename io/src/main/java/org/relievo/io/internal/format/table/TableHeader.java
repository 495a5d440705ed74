package org.relievo.io.internal.format.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.StringUtils;

/** The header of a text cloud: the line that names its columns. */
record TableHeader(SampledLine line, List<String> names) {
  private static final int MAX_LINES_TRIED = 100;
  private static final int MAX_NAME_LENGTH = 200;
  private static final List<String> SECOND_WORDS =
      List.of("id", "no", "nr", "number", "name", "coord", "coordinate");

  /** Finds the last line above the points that can be their header, or returns null. */
  static @Nullable TableHeader find(
      List<SampledLine> above, TableDialect dialect, TableSample sample) {
    TableHeader unknown = null;
    for (int i = above.size() - 1; i >= Math.max(0, above.size() - MAX_LINES_TRIED); i--) {
      SampledLine line = above.get(i);
      // A header may have other separators than its rows.
      for (char separator : (dialect.separator() + TableDialect.SEPARATORS).toCharArray()) {
        TableHeader header = split(line, separator, sample.usualWidth());
        if (header.namesXAndY() && header.fits(sample, separator)) {
          return header;
        }
        if (unknown == null
            && separator == dialect.separator()
            && header.isPlausible(dialect, sample)) {
          unknown = separator != TableDialect.BLANKS || header.namesAnAxis() ? header : null;
        }
      }
    }
    return unknown;
  }

  /** Whether the line names x and y, in whatever dialect. */
  static boolean namesXAndY(SampledLine line) {
    for (char separator : TableDialect.SEPARATORS.toCharArray()) {
      if (split(line, separator, 0).namesXAndY()) {
        return true;
      }
    }
    return false;
  }

  boolean namesXAndY() {
    List<String> meanings = ColumnNames.meanings(names);
    return meanings.contains(ColumnNames.X) && meanings.contains(ColumnNames.Y);
  }

  private boolean namesAnAxis() {
    return ColumnNames.meanings(names).stream().anyMatch(ColumnNames.AXES::contains);
  }

  private boolean isPlausible(TableDialect dialect, TableSample sample) {
    int numbers = SampledRow.of(line, dialect).numberCount();
    return !line.isComment() && names.size() == sample.usualWidth() && numbers < 2;
  }

  /** Distinguishes a header from a sentence that mentions x and y. */
  private boolean fits(TableSample sample, char separator) {
    List<String> meanings = ColumnNames.meanings(names);
    return (separator != TableDialect.BLANKS && !line.isComment())
        || names.size() <= sample.maxWidth()
        || ColumnNames.AXES.containsAll(meanings.subList(0, 3))
        || meanings.indexOf(ColumnNames.POINT_NUMBER) == 0;
  }

  static TableHeader split(SampledLine line, char separator, int width) {
    String text = withoutPrefix(line);
    List<String> names = cells(text, separator);
    if (separator == TableDialect.BLANKS) {
      names = joinWords(names);
      // Names with spaces in them are set apart by wider gaps.
      List<String> spaced = cells(text.strip().replace("  ", "\t"), '\t');
      spaced.removeIf(String::isEmpty);
      names = names.size() > width && spaced.size() == width ? spaced : names;
    }
    return new TableHeader(line, names);
  }

  /** Drops a comment marker, and a label such as "Columns:". */
  private static String withoutPrefix(SampledLine line) {
    String text = line.text();
    int start = 0;
    boolean numberSign = text.length() > 1 && ",;|".indexOf(text.charAt(1)) >= 0;
    boolean marked = line.isComment() && !numberSign;
    while (marked && start < text.length() && "#/%! \t".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    int colon = text.indexOf(": ", start);
    String label = colon > 0 ? text.substring(start, colon) : "";
    boolean labeled =
        label.strip().length() > 3
            && label.chars().allMatch(c -> c == ' ' || Character.isLetter(c));
    return text.substring(labeled ? colon + 2 : start);
  }

  private static List<String> cells(String text, char separator) {
    byte[] bytes = (text + "\n\n").getBytes(StandardCharsets.UTF_8);
    SampledRow row = SampledRow.of(new SampledLine(0, bytes, false), TableDialect.of(separator));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < row.width(); i++) {
      names.add(StringUtils.printable(row.text(i), MAX_NAME_LENGTH));
    }
    return names;
  }

  /** Joins words that form one name, such as "Easting (m)" or "Point ID". */
  private static List<String> joinWords(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      String before = names.isEmpty() ? "" : names.get(names.size() - 1);
      boolean unit = word.startsWith("(") || word.startsWith("[");
      boolean unclosed = before.lastIndexOf('(') > before.lastIndexOf(')');
      String key = ColumnNames.key(word);
      boolean afterPoint = List.of("point", "pt").contains(ColumnNames.key(before));
      boolean second = SECOND_WORDS.contains(key) && (key.startsWith("coord") || afterPoint);
      if (!before.isEmpty() && (unit || unclosed || second)) {
        names.set(names.size() - 1, before + " " + word);
      } else {
        names.add(word);
      }
    }
    return names;
  }
}
