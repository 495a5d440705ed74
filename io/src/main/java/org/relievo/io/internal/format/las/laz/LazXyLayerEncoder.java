package org.relievo.io.internal.format.las.laz;

import static org.relievo.io.internal.format.las.laz.LazXyLayerDecoder.NEW_COUNT;
import static org.relievo.io.internal.format.las.laz.LazXyLayerDecoder.RETURNS;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.LazFieldDecoder.Point14Field;
import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link LazXyLayerDecoder}. */
final class LazXyLayerEncoder {
  private final RangeEncoder out;
  private final byte[] records;
  private final @Nullable XyChannelEncoder[] channels =
      new XyChannelEncoder[LazPointContext.CHANNELS];
  private XyChannelEncoder channel;

  LazXyLayerEncoder(RangeEncoder out, byte[] records) {
    this.out = out;
    this.records = records;
    channel = new XyChannelEncoder(LazXyLayerDecoder.channelOf(records), 0);
    channels[channel.index] = channel;
  }

  /** Encodes the record at an offset, and returns its {@link LazPointContext}. */
  int put(int at) {
    int index = records[at + LazXyLayerDecoder.FLAGS] >> 4 & 3;
    XyChannelEncoder previous = channel;
    int switched = 0;
    if (index != previous.index) {
      XyChannelEncoder known = channels[index];
      channel = known != null ? known : new XyChannelEncoder(index, previous.lastAt);
      channels[index] = channel;
      switched = LazPointContext.NEW_CHANNEL;
    }
    int changed = switched | changesBetween(channel.lastAt, at);
    previous.changes.put(changed, previous.changesContext);
    if (switched != 0) {
      previous.channelSteps.put((index - previous.index - 1) & 3, 0);
    }
    return channel.put(at, changed);
  }

  private int changesBetween(int lastAt, int at) {
    int returns = records[at + RETURNS];
    int lastReturns = records[lastAt + RETURNS];
    int step = (returns - lastReturns) & 15;
    // The source follows the angle.
    int angleAndSource = difference(Point14Field.ANGLE.offset, lastAt, at);
    int time = Point14Field.TIME.offset;
    int timeChange = difference(time, lastAt, at) | difference(time + 4, lastAt, at);
    return (step == 15 ? 2 : step > 1 ? 3 : step)
        | LazBytes.isNonZero((returns ^ lastReturns) & 0xf0) * NEW_COUNT
        | LazBytes.isNonZero(angleAndSource & 0xffff) * LazPointContext.NEW_ANGLE
        | LazBytes.isNonZero(timeChange) * LazPointContext.NEW_TIME
        | LazBytes.isNonZero(angleAndSource >>> 16) * LazPointContext.NEW_SOURCE;
  }

  /** The bits in which two records differ, in four bytes from an offset. */
  private int difference(int offset, int lastAt, int at) {
    return LazBytes.int32(records, at + offset) ^ LazBytes.int32(records, lastAt + offset);
  }

  /** One scanner channel's models, and the offset of the record that predicts its next. */
  private final class XyChannelEncoder {
    final int index;
    final SymbolEncoder channelSteps = out.symbols(3, 1);
    final SymbolEncoder changes = out.symbols(128, 8);
    private final SymbolEncoder counts = out.symbols(16, 16);
    private final SymbolEncoder numbers = out.symbols(16, 16);
    private final SymbolEncoder numberSteps = out.symbols(13, 1);
    private final XyEncoder xy = new XyEncoder(out);
    int lastAt;
    int changesContext;

    XyChannelEncoder(int index, int lastAt) {
      this.index = index;
      moveTo(lastAt, 0);
    }

    private void moveTo(int at, int newTime) {
      lastAt = at;
      int number = records[at + RETURNS] & 15;
      int count = records[at + RETURNS] >> 4 & 15;
      changesContext = (number == 1 ? 1 : 0) | (number >= count ? 2 : 0) | newTime << 2;
    }

    int put(int at, int changed) {
      int returns = records[at + RETURNS] & 0xff;
      int lastReturns = records[lastAt + RETURNS] & 0xff;
      int number = returns & 15;
      int count = returns >> 4;
      int newTime = LazPointContext.newTime(changed);
      if ((changed & NEW_COUNT) != 0) {
        counts.put(count, lastReturns >> 4);
      }
      if ((changed & 3) == 3) {
        if (newTime == 1) {
          numbers.put(number, lastReturns & 15);
        } else {
          numberSteps.put((returns - lastReturns - 2) & 15, 0);
        }
      }
      int history = LazXyLayerDecoder.HISTORY[returns] << 1 | newTime;
      int context = xy.put(records, at, lastAt, history, count == 1 ? 1 : 0);
      moveTo(at, newTime);
      return LazPointContext.of(changed, index, number, count, context);
    }
  }
}
