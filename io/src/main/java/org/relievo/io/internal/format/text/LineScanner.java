package org.relievo.io.internal.format.text;

import java.nio.ByteBuffer;

/**
 * A cursor over the lines of one part of a {@link TextFile}, for one thread.
 *
 * <p>Its word methods suit formats whose values are separated by blanks, and in which {@code #}
 * starts a comment. Others work on {@link #bytes()}, where every line, even the last, ends in CR or
 * LF.
 */
public final class LineScanner {
  static final int MAX_BLANKS_AFTER_BACKSLASH = 32;

  private final TextFile text;
  private final NumberParser numbers = new NumberParser(true);
  private ByteBuffer buffer = ByteBuffer.allocate(2);
  private byte[] bytes = {'\n', '\n'};
  private int length;
  private int position;
  private int lineStart = -1;
  private long lineBreaks;
  private boolean sawBadNumber;

  LineScanner(TextFile text) {
    this.text = text;
  }

  /** Moves to before a part's first line. Line numbers go on from {@code linesBefore}. */
  public void load(int part, long linesBefore) {
    buffer = text.read(part, buffer);
    bytes = buffer.array();
    length = buffer.limit();
    bytes[length] = '\n';
    bytes[length + 1] = '\n';
    position = 0;
    lineStart = -1;
    lineBreaks = linesBefore;
  }

  /** Moves to the first word of the next line that is not blank; false at the part's end. */
  public boolean nextLine() {
    int at = lineStart < 0 ? 0 : lineEnd();
    int next = at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
    if (lineStart >= 0 && next < length && bytes[next] > ' ') {
      lineBreaks++;
      return startLine(next);
    }
    return startLine(afterBlankLines(at));
  }

  private int afterBlankLines(int from) {
    int at = from;
    for (; at < length; at = afterBlanks(at)) {
      if (isLineBreak(bytes[at])) {
        at += bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1;
        lineBreaks++;
      } else if (afterBlanks(at) == at) {
        break;
      }
    }
    return at;
  }

  private boolean startLine(int at) {
    position = Math.min(at, length);
    lineStart = position;
    sawBadNumber = false;
    return at < length;
  }

  /** The number of the current line, counted from 1. */
  public long lineNumber() {
    return lineBreaks + 1;
  }

  /** The line breaks passed so far: at a part's end, the lines before the next part. */
  public long lineBreaks() {
    return lineBreaks;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int position() {
    return position;
  }

  /** Moves within the current line. */
  public void moveTo(int target) {
    position = target;
  }

  /** Where the current line's CR or LF is. */
  public int lineEnd() {
    byte[] data = bytes;
    int at = position;
    while (data[at] > '\r' || !isLineBreak(data[at])) {
      at++;
    }
    return at;
  }

  /** Whether the file stops right at the cursor, so that the last word may be incomplete. */
  public boolean isAtAbruptEnd() {
    return position == length && length > 0 && bytes[length - 1] > ' ';
  }

  /** Whether the part stops before that byte. */
  public boolean isEnd(int at) {
    return at == length;
  }

  /** Whether the current line is the last, and lacks its line break. */
  public boolean lineEndsFile() {
    return lineEnd() == length;
  }

  /** Moves past blanks, and returns whether a word follows on this line. */
  public boolean hasWord() {
    if (bytes[position] == ' ') {
      position++;
    }
    byte next = bytes[position];
    return (next > '#' && next != '\\') || (next != '\n' && hasWordAfterBlanks());
  }

  private boolean hasWordAfterBlanks() {
    position = afterBlanks(position);
    for (int next = continuation(position); next >= 0; next = continuation(position)) {
      lineBreaks++;
      position = afterBlanks(Math.min(next, length));
    }
    return !isLineBreak(bytes[position]) && bytes[position] != '#';
  }

  /**
   * Reads the word at the cursor as a number, with a decimal point or comma. If it is not one, the
   * result is NaN and the line {@link #sawBadNumber()}.
   */
  public double number() {
    double value = numbers.parse(bytes, position);
    int end = numbers.end();
    if (end > position && endsWord(end)) {
      position = end;
      return value;
    }
    if (end > position && bytes[end] == ',' && endsWord(end + 1)) {
      position = end + 1;
      return value;
    }
    skipWord();
    sawBadNumber = true;
    return Double.NaN;
  }

  /** Reads up to {@code max} values as {@link #number()} does, and returns how many. */
  public int numbers(double[] values, int max) {
    int count = 0;
    while (count < max && hasWord()) {
      values[count++] = number();
    }
    return count;
  }

  public boolean sawBadNumber() {
    return sawBadNumber;
  }

  /** Whether any number so far, in any part, had a decimal comma. */
  public boolean sawDecimalComma() {
    return numbers.sawDecimalComma();
  }

  /** Whether a word that reaches up to that byte ends there. */
  public boolean endsWord(int at) {
    byte next = bytes[at];
    return next == ' '
        || isLineBreak(next)
        || next == '#'
        || afterBlanks(at) > at
        || continuation(at) >= 0;
  }

  public void skipWord() {
    while (!endsWord(position)) {
      position++;
    }
  }

  public String word() {
    int start = position;
    skipWord();
    return TextEncoding.decode(bytes, start, position);
  }

  /** Reads what is left of the line, without the blanks around it. It may hold a {@code #}. */
  public String rest() {
    hasWord();
    int start = position;
    position = lineEnd();
    String rest = TextEncoding.decode(bytes, start, position);
    int end = rest.length();
    while (end > 0 && (rest.charAt(end - 1) <= ' ' || rest.charAt(end - 1) == 0xa0)) {
      end--;
    }
    return rest.substring(0, end);
  }

  /** The current line, for a message. */
  public String line() {
    return TextEncoding.decode(bytes, lineStart, lineEnd());
  }

  /** Whether the line before this one ended in a backslash. */
  public boolean followsBackslash() {
    int at = lineStart - 1;
    while (at >= 0 && bytes[at] >= 0 && bytes[at] <= ' ') {
      at--;
    }
    return at >= 0 && bytes[at] == '\\';
  }

  /** If a line continuation starts at that byte, returns where the line resumes; otherwise -1. */
  private int continuation(int backslash) {
    if (bytes[backslash] != '\\' || !text.continuations()) {
      return -1;
    }
    int at = backslash + 1;
    while (at <= backslash + MAX_BLANKS_AFTER_BACKSLASH
        && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    if (bytes[at] == '\r' && bytes[at + 1] == '\r' && bytes[at + 2] == '\n') {
      return at + 3;
    }
    if (bytes[at] == '\r' && bytes[at + 1] == '\n') {
      return at + 2;
    }
    return isLineBreak(bytes[at]) ? at + 1 : -1;
  }

  private int afterBlanks(int from) {
    int at = from;
    while (bytes[at] <= ' ') {
      byte next = bytes[at];
      int width = next == ' ' || next == '\t' || next == '\f' ? 1 : next < 0 ? wideBlank(at) : 0;
      if (width == 0) {
        break;
      }
      at += width;
    }
    return at;
  }

  /** The length of a no-break space, or of a byte-order mark left by concatenating files; or 0. */
  private int wideBlank(int at) {
    return switch (bytes[at] & 0xff) {
      case 0xa0 -> 1;
      case 0xc2 -> bytes[at + 1] == (byte) 0xa0 ? 2 : 0;
      case 0xef -> bytes[at + 1] == (byte) 0xbb && bytes[at + 2] == (byte) 0xbf ? 3 : 0;
      default -> 0;
    };
  }

  public static boolean isLineBreak(byte value) {
    return value == '\n' || value == '\r';
  }
}
