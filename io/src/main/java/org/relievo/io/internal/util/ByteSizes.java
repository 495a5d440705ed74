package org.relievo.io.internal.util;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relievo.io.RelievoException;

/** Parses the size limits that environment variables give. */
public final class ByteSizes {
  private static final Pattern SIZE =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?([KMGT]?)(?:I?B)?", Pattern.CASE_INSENSITIVE);

  private ByteSizes() {}

  /** The bytes of a size such as "50G", which the named variable holds. */
  public static long parse(String variable, String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw new RelievoException(
          variable + ": \"" + text + "\" is not a size; give one such as 50G");
    }
    String prefix = size.group(2).toUpperCase(Locale.ROOT);
    int power = prefix.isEmpty() ? 0 : 1 + "KMGT".indexOf(prefix);
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }
}
