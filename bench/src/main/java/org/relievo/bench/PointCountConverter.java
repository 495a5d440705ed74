package org.relievo.bench;

import java.math.BigDecimal;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of points from the command line: 500000, 500k or 0.5M. */
final class PointCountConverter implements CommandLine.ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    String digits = text.toLowerCase(Locale.ROOT).replace("k", "e3").replace("m", "e6");
    try {
      long count = new BigDecimal(digits).longValueExact();
      if (count > 0) {
        return count;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // Reported below, like a count that is not positive.
    }
    throw new TypeConversionException("'" + text + "' is not a count such as 500k or 10M");
  }
}
