package org.relievo.io.internal.format.text;

import java.util.List;
import org.relievo.io.internal.util.StringUtils;

/** Counts the lines that have one kind of defect, and keeps the first of them as an example. */
public final class BadLines {
  /** The defect of a line that should hold numbers. */
  public static final String MALFORMED = "values are missing or are not numbers";

  /** The warning for a file in which {@link LineScanner#sawDecimalComma()}. */
  public static final String DECIMAL_COMMAS = "took the commas within numbers as decimal marks";

  private long count;
  private long firstNumber;
  private String firstQuoted = "";

  public void add(LineScanner scanner) {
    if (count++ == 0) {
      firstNumber = scanner.lineNumber();
      firstQuoted = StringUtils.quote(scanner.line());
    }
  }

  /** Adds the lines of another part, offsetting their numbers by {@code linesBefore}. */
  public void addAll(BadLines other, long linesBefore) {
    if (other.count > 0 && (count == 0 || other.firstNumber + linesBefore < firstNumber)) {
      firstNumber = other.firstNumber + linesBefore;
      firstQuoted = other.firstQuoted;
    }
    count += other.count;
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** Adds a warning if there are any: {@code <defect> on 2 lines, first on line 7: "…"}. */
  public void report(String defect, List<String> warnings) {
    if (count > 0) {
      String lines = count == 1 ? " on line " : " on " + count + " lines, first on line ";
      warnings.add(defect + lines + firstNumber + ": " + firstQuoted);
    }
  }
}
