package org.relievo.io.internal.vector;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.relievo.io.internal.OutputFile;

/** Text on its way to a file, in UTF-8. */
public final class TextOutput {
  private static final int BUFFERED = 1 << 16;

  private final OutputFile file;
  private final StringBuilder text = new StringBuilder();

  public TextOutput(OutputFile file) {
    this.file = file;
  }

  public void line(String line) {
    text.append(line).append('\n');
    if (text.length() > BUFFERED) {
      flush();
    }
  }

  public void flush() {
    file.append(ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.UTF_8)));
    text.setLength(0);
  }

  /** Every digit, with no exponent. */
  public static String exact(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
