package org.relievo.io.internal.format.las.laz;

import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes the 29 bytes that link a point to its waveform. Floats are predicted by their bits. */
final class WavePacketDecoder implements LazItemDecoder {
  static final int OFFSET = 1;
  static final int SIZE = 9;
  static final int LOCATION = 13;
  static final int DIRECTION = 17;

  private final EntropyDecoder in;
  private final SymbolDecoder descriptors;
  private final SymbolDecoder offsetCodes;
  private final IntegerDecoder offsetSteps;
  private final IntegerDecoder sizes;
  private final IntegerDecoder locations;
  private final IntegerDecoder directions;
  private int offsetCode;
  private int offsetStep;

  WavePacketDecoder(EntropyDecoder in) {
    this.in = in;
    descriptors = in.symbols(256);
    offsetCodes = in.symbols(4, 4);
    offsetSteps = in.integers(32, 1);
    sizes = in.integers(32, 1);
    locations = in.integers(32, 1);
    directions = in.integers(32, 3);
  }

  @Override
  public void advance(byte[] bytes, int at) {
    bytes[at] = (byte) descriptors.next();
    long offset = LazBytes.int64(bytes, at + OFFSET);
    long size = Integer.toUnsignedLong(LazBytes.int32(bytes, at + SIZE));
    LazBytes.put64(bytes, at + OFFSET, nextOffset(offset, size));
    advanceInt(sizes, 0, bytes, at + SIZE);
    advanceInt(locations, 0, bytes, at + LOCATION);
    for (int axis = 0; axis < 3; axis++) {
      advanceInt(directions, axis, bytes, at + DIRECTION + 4 * axis);
    }
  }

  private long nextOffset(long lastOffset, long lastSize) {
    offsetCode = offsetCodes.next(offsetCode);
    return switch (offsetCode) {
      case 0 -> lastOffset;
      case 1 -> lastOffset + lastSize;
      case 2 -> {
        offsetStep = offsetSteps.next(offsetStep, 0);
        yield lastOffset + offsetStep;
      }
      default -> in.rawLong();
    };
  }

  private static void advanceInt(IntegerDecoder values, int context, byte[] bytes, int at) {
    LazBytes.put32(bytes, at, values.next(LazBytes.int32(bytes, at), context));
  }
}
