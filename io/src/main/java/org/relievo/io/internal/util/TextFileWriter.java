package org.relievo.io.internal.util;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes lines of UTF-8 text to an {@link OutputFile}, through a buffer. */
public final class TextFileWriter {
  private static final int BUFFER_CHARS = 1 << 16;

  private final OutputFile file;
  private final StringBuilder text = new StringBuilder();

  public TextFileWriter(OutputFile file) {
    this.file = file;
  }

  public void writeLine(String line) {
    text.append(line).append('\n');
    if (text.length() > BUFFER_CHARS) {
      flush();
    }
  }

  public void flush() {
    file.append(ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.UTF_8)));
    text.setLength(0);
  }

  /** Formats a number with all its digits and no exponent. */
  public static String plainDecimal(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public static String plainDecimals(String separator, double... numbers) {
    return String.join(
        separator, Arrays.stream(numbers).mapToObj(TextFileWriter::plainDecimal).toList());
  }
}
