package org.relievo.io.internal.format.las.laz;

import static org.relievo.io.internal.format.las.laz.WavePacketDecoder.DIRECTION;
import static org.relievo.io.internal.format.las.laz.WavePacketDecoder.LOCATION;
import static org.relievo.io.internal.format.las.laz.WavePacketDecoder.OFFSET;
import static org.relievo.io.internal.format.las.laz.WavePacketDecoder.SIZE;

import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;
import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link WavePacketDecoder}. */
final class WavePacketEncoder implements LazItemEncoder {
  private final RangeEncoder out;
  private final SymbolEncoder descriptors;
  private final SymbolEncoder offsetCodes;
  private final IntegerEncoder offsetSteps;
  private final IntegerEncoder sizes;
  private final IntegerEncoder locations;
  private final IntegerEncoder directions;
  private int offsetCode;
  private int offsetStep;

  WavePacketEncoder(RangeEncoder out) {
    this.out = out;
    descriptors = out.symbols(256, 1);
    offsetCodes = out.symbols(4, 4);
    offsetSteps = out.integers(32, 1);
    sizes = out.integers(32, 1);
    locations = out.integers(32, 1);
    directions = out.integers(32, 3);
  }

  @Override
  public void put(byte[] records, int at, int lastAt) {
    descriptors.put(records[at] & 0xff, 0);
    long offset = LazBytes.int64(records, at + OFFSET);
    long lastSize = Integer.toUnsignedLong(LazBytes.int32(records, lastAt + SIZE));
    putOffset(offset, offset - LazBytes.int64(records, lastAt + OFFSET), lastSize);
    putInt(sizes, 0, records, at + SIZE, lastAt + SIZE);
    putInt(locations, 0, records, at + LOCATION, lastAt + LOCATION);
    for (int axis = 0; axis < 3; axis++) {
      putInt(directions, axis, records, at + DIRECTION + 4 * axis, lastAt + DIRECTION + 4 * axis);
    }
  }

  private void putOffset(long offset, long step, long lastSize) {
    int code = step != (int) step ? 3 : step == 0 ? 0 : step == lastSize ? 1 : 2;
    offsetCodes.put(code, offsetCode);
    offsetCode = code;
    if (code == 2) {
      offsetSteps.put(offsetStep, (int) step, 0);
      offsetStep = (int) step;
    } else if (code == 3) {
      out.rawInt((int) offset);
      out.rawInt((int) (offset >>> 32));
    }
  }

  private static void putInt(
      IntegerEncoder values, int context, byte[] records, int at, int lastAt) {
    values.put(LazBytes.int32(records, lastAt), LazBytes.int32(records, at), context);
  }
}
