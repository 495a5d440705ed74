package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/**
 * Decodes red, green and blue from item version 2 on. Low and high bytes are coded separately, and
 * the change in each channel predicts that in the next.
 */
final class RgbDecoder implements LazItemDecoder {
  static final int GREEN = 2;
  static final int BLUE = 4;
  static final int NOT_GRAY = 1 << 6;

  private final SymbolDecoder changes;
  private final SymbolDecoder corrections;

  RgbDecoder(EntropyDecoder in) {
    changes = in.symbols(128);
    corrections = in.symbols(256, 6);
  }

  @Override
  public void advance(byte[] bytes, int at) {
    int changed = changes.next();
    int lowerChange = advanceByte(bytes, at, 0, changed, 0);
    int upperChange = advanceByte(bytes, at, 1, changed, 0);
    if ((changed & NOT_GRAY) == 0) {
      int red = LazBytes.uint16(bytes, at);
      LazBytes.put16(bytes, at + GREEN, red);
      LazBytes.put16(bytes, at + BLUE, red);
      return;
    }
    for (int half = 0; half < 2; half++) {
      int redChange = half == 0 ? lowerChange : upperChange;
      int greenChange = advanceByte(bytes, at, GREEN + half, changed, redChange);
      advanceByte(bytes, at, BLUE + half, changed, (redChange + greenChange) / 2);
    }
  }

  /** Returns by how much the byte changed. */
  private int advanceByte(byte[] bytes, int at, int index, int changed, int expectedChange) {
    if ((changed >> index & 1) == 0) {
      return 0;
    }
    int last = bytes[at + index] & 0xff;
    int predicted = Math.max(0, Math.min(last + expectedChange, 255));
    int value = (predicted + corrections.next(index)) & 0xff;
    bytes[at + index] = (byte) value;
    return value - last;
  }
}
