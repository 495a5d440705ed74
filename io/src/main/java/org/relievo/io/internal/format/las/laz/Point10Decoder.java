package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes the 20 bytes that start point formats 0 to 5 (Point10), in item version 2. */
final class Point10Decoder implements LazItemDecoder {
  static final int Z = 8;
  static final int INTENSITY = 12;
  static final int RETURNS = 14;
  static final int CLASS = 15;
  static final int ANGLE = 16;
  static final int USER_DATA = 17;
  static final int SOURCE = 18;

  /** Selects the prediction history: a row per number of returns, a hex digit per return. */
  static final byte[] HISTORY =
      hexDigits(
          "fedcba98"
              + "e0136aa9"
              + "d1247bba"
              + "c3458ccb"
              + "b6789ddc"
              + "aabcdeed"
              + "9abcdefe"
              + "89abcdef");

  private final SymbolDecoder changes;
  private final SymbolDecoder returnBytes;
  private final SymbolDecoder classes;
  private final SymbolDecoder angleSteps;
  private final SymbolDecoder userData;
  private final IntegerDecoder intensities;
  private final IntegerDecoder sources;
  private final IntegerDecoder heights;
  private final XyDecoder xy;
  private final int[] lastIntensity = new int[16];
  private final int[] lastHeight = new int[8];

  Point10Decoder(EntropyDecoder in, byte[] first) {
    changes = in.symbols(64);
    returnBytes = in.symbols(256, 256);
    classes = in.symbols(256, 256);
    angleSteps = in.symbols(256, 2);
    userData = in.symbols(256, 256);
    intensities = in.integers(16, 4);
    sources = in.integers(16, 1);
    heights = in.integers(32, XyDecoder.HEIGHT_CONTEXTS);
    xy = new XyDecoder(in, LazBytes.int32(first, 0), LazBytes.int32(first, 4));
  }

  static byte[] hexDigits(String digits) {
    byte[] values = new byte[digits.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) Character.digit(digits.charAt(i), 16);
    }
    return values;
  }

  @Override
  public void advance(byte[] bytes, int at) {
    int changed = changes.next();
    int returns = bytes[at + RETURNS] & 0xff;
    if ((changed & 32) != 0) {
      returns = returnBytes.next(returns);
      bytes[at + RETURNS] = (byte) returns;
    }
    int history = HISTORY[returns & 63];
    if ((changed & 16) != 0) {
      lastIntensity[history] = intensities.next(lastIntensity[history], Math.min(history, 3));
    }
    LazBytes.put16(bytes, at + INTENSITY, lastIntensity[history]);
    if ((changed & 15) != 0) {
      advanceRareFields(bytes, at, changed, returns >> 6 & 1);
    }

    int count = returns >> 3 & 7;
    int level = Math.abs(count - (returns & 7));
    int context = xy.next(bytes, at, history, count == 1 ? 1 : 0);
    int z = heights.next(lastHeight[level], context);
    lastHeight[level] = z;
    LazBytes.put32(bytes, at + Z, z);
  }

  private void advanceRareFields(byte[] bytes, int at, int changed, int scanDirection) {
    if ((changed & 8) != 0) {
      bytes[at + CLASS] = (byte) classes.next(bytes[at + CLASS] & 0xff);
    }
    if ((changed & 4) != 0) {
      bytes[at + ANGLE] = (byte) (bytes[at + ANGLE] + angleSteps.next(scanDirection));
    }
    if ((changed & 2) != 0) {
      bytes[at + USER_DATA] = (byte) userData.next(bytes[at + USER_DATA] & 0xff);
    }
    if ((changed & 1) != 0) {
      LazBytes.put16(bytes, at + SOURCE, sources.next(LazBytes.uint16(bytes, at + SOURCE), 0));
    }
  }
}
