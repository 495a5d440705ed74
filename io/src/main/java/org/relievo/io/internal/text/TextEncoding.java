package org.relievo.io.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * How a file stores its characters. UTF-8 and the legacy code pages agree on everything that syntax
 * is made of, so they are one case here, and {@link #decode} tells them apart name by name.
 *
 * @param unitBytes 1, or 2 for UTF-16, or 4 for UTF-32
 * @param markBytes the length of the byte-order mark, 0 if there is none
 */
public record TextEncoding(int unitBytes, boolean bigEndian, int markBytes) {
  private static final int BYTE_ORDER_MARK = 0xfeff;
  private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
  private static final int UNITS_TO_GUESS_FROM = 32;

  /** Tells the encoding from a byte-order mark, or else from where the zero bytes fall. */
  public static TextEncoding detect(byte[] head) {
    if (head.length >= 3 && Arrays.equals(head, 0, 3, UTF8_MARK, 0, 3)) {
      return new TextEncoding(1, false, 3);
    }
    for (int unitBytes = 4; unitBytes > 1 && head.length >= 4; unitBytes /= 2) {
      for (boolean bigEndian : new boolean[] {false, true}) {
        TextEncoding wide = new TextEncoding(unitBytes, bigEndian, 0);
        if (wide.unit(head, 0) == BYTE_ORDER_MARK) {
          return new TextEncoding(unitBytes, bigEndian, unitBytes);
        }
        if (wide.isMostlyAscii(head)) {
          return wide;
        }
      }
    }
    return new TextEncoding(1, false, 0);
  }

  private boolean isMostlyAscii(byte[] head) {
    int units = Math.min(UNITS_TO_GUESS_FROM, head.length / unitBytes);
    int ascii = 0;
    for (int i = 0; i < units; i++) {
      int unit = unit(head, i * unitBytes);
      ascii += unit > 0 && unit < 0x80 ? 1 : 0;
    }
    return 2 * ascii > units;
  }

  /** The code unit that starts at that byte. */
  public int unit(byte[] bytes, int at) {
    int unit = 0;
    for (int i = 0; i < unitBytes; i++) {
      unit = unit << 8 | (bytes[at + (bigEndian ? i : unitBytes - 1 - i)] & 0xff);
    }
    return unit;
  }

  /** That range of a file in this encoding, as text. */
  public String text(byte[] bytes, int from, int to) {
    if (unitBytes == 1) {
      return decode(bytes, from, to);
    }
    Charset charset = Charset.forName("UTF-" + 8 * unitBytes + (bigEndian ? "BE" : "LE"));
    return new String(bytes, from, to - from, charset);
  }

  /** The start of a file as text, for telling its format. */
  public static String headText(byte[] head) {
    TextEncoding encoding = detect(head);
    return encoding.text(head, encoding.markBytes, head.length);
  }

  /** Reads a name as UTF-8 if it is valid as such, and else in the Western Windows code page. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf(0xfffd) < 0
        ? text
        : new String(bytes, from, to - from, Charset.forName("windows-1252"));
  }
}
