package org.relievo.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats results as Markdown. */
final class MarkdownReport {
  private MarkdownReport() {}

  /** Returns a case's title, and the hardware on which it runs. */
  static String heading(String title) throws IOException {
    return "## " + title + "\n\n" + Hardware.describe() + "\n";
  }

  /** A table's first two lines. Columns are aligned to the right. */
  static String header(String... titles) {
    return row(titles) + "\n|" + " ---: |".repeat(titles.length);
  }

  static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  static String seconds(double value) {
    return number(value, 2) + " s";
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String millions(long count) {
    return BigDecimal.valueOf(count, 6)
            .round(new MathContext(4))
            .stripTrailingZeros()
            .toPlainString()
        + " M";
  }

  static String megabytes(long bytes) {
    return number(bytes / 1e6, 0) + " MB";
  }
}
