package org.relievo.io.internal.format.las.laz;

import static org.relievo.io.internal.format.las.laz.Point10Decoder.ANGLE;
import static org.relievo.io.internal.format.las.laz.Point10Decoder.CLASS;
import static org.relievo.io.internal.format.las.laz.Point10Decoder.INTENSITY;
import static org.relievo.io.internal.format.las.laz.Point10Decoder.RETURNS;
import static org.relievo.io.internal.format.las.laz.Point10Decoder.SOURCE;
import static org.relievo.io.internal.format.las.laz.Point10Decoder.USER_DATA;

import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;
import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link Point10Decoder}. */
final class Point10Encoder implements LazItemEncoder {
  private final SymbolEncoder changes;
  private final SymbolEncoder returnBytes;
  private final SymbolEncoder classes;
  private final SymbolEncoder angleSteps;
  private final SymbolEncoder userData;
  private final IntegerEncoder intensities;
  private final IntegerEncoder sources;
  private final IntegerEncoder heights;
  private final XyEncoder xy;
  private final int[] lastIntensity = new int[16];
  private final int[] lastHeight = new int[8];

  Point10Encoder(RangeEncoder out) {
    changes = out.symbols(64, 1);
    returnBytes = out.symbols(256, 256);
    classes = out.symbols(256, 256);
    angleSteps = out.symbols(256, 2);
    userData = out.symbols(256, 256);
    intensities = out.integers(16, 4);
    sources = out.integers(16, 1);
    heights = out.integers(32, XyDecoder.HEIGHT_CONTEXTS);
    xy = new XyEncoder(out);
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    int returns = records[at + RETURNS] & 0xff;
    int lastReturns = records[lastAt + RETURNS] & 0xff;
    int history = Point10Decoder.HISTORY[returns & 63];
    int intensity = LazBytes.uint16(records, at + INTENSITY);
    int rest = LazBytes.int32(records, at + ANGLE) ^ LazBytes.int32(records, lastAt + ANGLE);
    int changed =
        LazBytes.isNonZero(returns ^ lastReturns) << 5
            | LazBytes.isNonZero(intensity ^ lastIntensity[history]) << 4
            | LazBytes.isNonZero(records[at + CLASS] ^ records[lastAt + CLASS]) << 3
            | LazBytes.isNonZero(rest & 0xff) << 2
            | LazBytes.isNonZero(rest & 0xff00) << 1
            | LazBytes.isNonZero(rest >>> 16);
    changes.put(changed, 0);
    if ((changed & 32) != 0) {
      returnBytes.put(returns, lastReturns);
    }
    if ((changed & 16) != 0) {
      intensities.put(lastIntensity[history], intensity, Math.min(history, 3));
      lastIntensity[history] = intensity;
    }
    if ((changed & 15) != 0) {
      putRareFields(records, at, lastAt, changed);
    }

    int count = returns >> 3 & 7;
    int level = Math.abs(count - (returns & 7));
    int context = xy.put(records, at, lastAt, history, count == 1 ? 1 : 0);
    int z = LazBytes.int32(records, at + Point10Decoder.Z);
    heights.put(lastHeight[level], z, context);
    lastHeight[level] = z;
  }

  private void putRareFields(byte[] records, int at, int lastAt, int changed) {
    if ((changed & 8) != 0) {
      classes.put(records[at + CLASS] & 0xff, records[lastAt + CLASS] & 0xff);
    }
    if ((changed & 4) != 0) {
      int scanDirection = records[at + RETURNS] >> 6 & 1;
      angleSteps.put((records[at + ANGLE] - records[lastAt + ANGLE]) & 0xff, scanDirection);
    }
    if ((changed & 2) != 0) {
      userData.put(records[at + USER_DATA] & 0xff, records[lastAt + USER_DATA] & 0xff);
    }
    if ((changed & 1) != 0) {
      int last = LazBytes.uint16(records, lastAt + SOURCE);
      sources.put(last, LazBytes.uint16(records, at + SOURCE), 0);
    }
  }
}
