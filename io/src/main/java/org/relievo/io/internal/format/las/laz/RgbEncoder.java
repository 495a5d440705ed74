package org.relievo.io.internal.format.las.laz;

import static org.relievo.io.internal.format.las.laz.RgbDecoder.BLUE;
import static org.relievo.io.internal.format.las.laz.RgbDecoder.GREEN;
import static org.relievo.io.internal.format.las.laz.RgbDecoder.NOT_GRAY;

import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link RgbDecoder}. */
final class RgbEncoder implements LazItemEncoder {
  private final SymbolEncoder changes;
  private final SymbolEncoder corrections;

  RgbEncoder(RangeEncoder out) {
    changes = out.symbols(128, 1);
    corrections = out.symbols(256, 6);
  }

  static boolean isGray(byte[] records, int at) {
    int red = LazBytes.uint16(records, at);
    return red == LazBytes.uint16(records, at + GREEN)
        && red == LazBytes.uint16(records, at + BLUE);
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    boolean gray = isGray(records, at);
    int changed = gray ? 0 : NOT_GRAY;
    for (int i = 0; i < BLUE + 2; i++) {
      changed |= LazBytes.isNonZero(records[at + i] ^ records[lastAt + i]) << i;
    }
    changes.put(changed, 0);
    int lowerChange = putByte(records, at, lastAt, 0, 0);
    int upperChange = putByte(records, at, lastAt, 1, 0);
    for (int half = 0; half < 2 && !gray; half++) {
      int redChange = half == 0 ? lowerChange : upperChange;
      int greenChange = putByte(records, at, lastAt, GREEN + half, redChange);
      putByte(records, at, lastAt, BLUE + half, (redChange + greenChange) / 2);
    }
  }

  /** Returns by how much the byte changed. */
  private int putByte(byte[] records, int at, int lastAt, int index, int expectedChange) {
    int last = records[lastAt + index] & 0xff;
    int value = records[at + index] & 0xff;
    if (value != last) {
      int predicted = Math.max(0, Math.min(last + expectedChange, 255));
      corrections.put((value - predicted) & 0xff, index);
    }
    return value - last;
  }
}
