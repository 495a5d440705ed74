package org.relievo.io.internal.format.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.util.StringUtils;

/**
 * The character encoding of a text file. UTF-8 and the legacy code pages agree on ASCII, which is
 * all that syntax uses, so they are one case here. {@link #decode} tells them apart per name.
 *
 * @param unitBytes 1, or 2 for UTF-16, or 4 for UTF-32
 * @param bomBytes the length of the byte-order mark, 0 if there is none
 */
public record TextEncoding(int unitBytes, boolean bigEndian, int bomBytes) {
  private static final int BYTE_ORDER_MARK = 0xfeff;
  private static final byte[] UTF8_BOM = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
  private static final int UNITS_TO_GUESS_FROM = 32;
  private static final int REPLACEMENT = 0xfffd;
  private static final String WESTERN = "windows-1252";
  private static final List<String> OTHER_CODE_PAGES =
      StringUtils.splitWords(
          "windows-1250 windows-1251 windows-1253 windows-1254 GBK Big5 windows-31j x-windows-949");

  /** Detects the encoding from a byte-order mark, or else from the positions of zero bytes. */
  public static TextEncoding detect(byte[] head) {
    if (head.length >= 3 && Arrays.equals(head, 0, 3, UTF8_BOM, 0, 3)) {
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

  /** Decodes the start of a file, for detecting its format. */
  public static String headText(byte[] head) {
    TextEncoding encoding = detect(head);
    return encoding.text(head, encoding.bomBytes, head.length);
  }

  /** Whether the start of a file has hardly any control characters, apart from trailing padding. */
  public static boolean isText(byte[] head) {
    char[] text = headText(head).trim().toCharArray();
    int controls = 0;
    for (char next : text) {
      controls += next < '\t' || (next > '\r' && next < ' ') ? 1 : 0;
    }
    return text.length > 0 ? controls <= 1 + text.length / 100 : head[0] != 0;
  }

  /** Reads a name as UTF-8 if it is valid as such, and else in the Western Windows code page. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    String western = new String(bytes, from, to - from, Charset.forName(WESTERN));
    // Windows-1252 leaves five bytes undefined. Latin-1 keeps all, for alternativeDecodings.
    return western.indexOf(REPLACEMENT) < 0
        ? western
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  /** Decodes a name from {@link #decode} in other code pages, for a caller that can test each. */
  public static List<String> alternativeDecodings(String name) {
    if (StandardCharsets.US_ASCII.newEncoder().canEncode(name)) {
      return List.of();
    }
    Set<String> readings = new LinkedHashSet<>();
    // A short name in a double-byte page can pass for UTF-8.
    for (Charset taken :
        List.of(Charset.forName(WESTERN), StandardCharsets.ISO_8859_1, StandardCharsets.UTF_8)) {
      for (String page : OTHER_CODE_PAGES) {
        if (taken.newEncoder().canEncode(name) && Charset.isSupported(page)) {
          readings.add(new String(name.getBytes(taken), Charset.forName(page)));
        }
      }
    }
    return List.copyOf(readings);
  }
}
