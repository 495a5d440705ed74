package org.relievo.io.internal.format.las.laz;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes a chunk's first layer, which all others need: scanner channel, returns, x and y. */
final class LazXyLayerDecoder {
  static final int FLAGS = 15;
  static final int CHANNEL_BITS = 0x30;
  static final int RETURNS = 14;
  static final int NEW_COUNT = 1 << 2;

  /** Selects the prediction history: a row per number of returns, a hex digit per return. */
  static final byte[] HISTORY =
      Point10Decoder.hexDigits(
          "0123453445555555"
              + "1013333333333333"
              + "2124444444433333"
              + "3345444444444444"
              + "4344544444444444"
              + "5344454444444444"
              + "3344445444444444"
              + "4344444544444444"
              + "4344444454444444"
              + "5344444445444444"
              + "5344444444544444"
              + "5334444444455444"
              + "5334444444455544"
              + "5334444444445554"
              + "5334444444444555"
              + "5334444444444455");

  private final EntropyDecoder in;
  private final @Nullable XyChannel[] channels = new XyChannel[LazPointContext.CHANNELS];
  private final int stride;
  private XyChannel channel;

  LazXyLayerDecoder(EntropyDecoder in, byte[] first) {
    this.in = in;
    stride = first.length;
    XyDecoder xy = new XyDecoder(in, LazBytes.int32(first, 0), LazBytes.int32(first, 4));
    channel =
        new XyChannel(in, channelOf(first), xy, first[RETURNS] & 15, first[RETURNS] >> 4 & 15);
    channels[channel.index] = channel;
  }

  static int channelOf(byte[] record) {
    return (record[FLAGS] & CHANNEL_BITS) >> 4;
  }

  /** Writes the layer's bytes into a range of records, and their {@link LazPointContext}s. */
  void decode(byte[] records, int[] contexts, int from, int to) {
    for (int i = from; i < to; i++) {
      int changed = channel.nextChanges();
      if ((changed & LazPointContext.NEW_CHANNEL) != 0) {
        switchChannel();
      }
      contexts[i] = channel.next(records, i * stride, changed);
    }
  }

  private void switchChannel() {
    int next = (channel.index + 1 + channel.channelSteps.next()) % LazPointContext.CHANNELS;
    XyChannel known = channels[next];
    channel =
        known != null
            ? known
            : new XyChannel(in, next, channel.xy.startingHere(in), channel.number, channel.count);
    channels[next] = channel;
  }

  private static final class XyChannel {
    final int index;
    final SymbolDecoder channelSteps;
    private final SymbolDecoder changes;
    private final SymbolDecoder counts;
    private final SymbolDecoder numbers;
    private final SymbolDecoder numberSteps;
    private final XyDecoder xy;
    private int number;
    private int count;
    private int newTime;

    XyChannel(EntropyDecoder in, int index, XyDecoder xy, int number, int count) {
      this.index = index;
      channelSteps = in.symbols(3);
      changes = in.symbols(128, 8);
      counts = in.symbols(16, 16);
      numbers = in.symbols(16, 16);
      numberSteps = in.symbols(13);
      this.xy = xy;
      this.number = number;
      this.count = count;
    }

    int nextChanges() {
      return changes.next((number == 1 ? 1 : 0) | (number >= count ? 2 : 0) | newTime << 2);
    }

    /** Decodes the rest of the point, and returns its {@link LazPointContext}. */
    int next(byte[] records, int at, int changed) {
      newTime = LazPointContext.newTime(changed);
      if ((changed & NEW_COUNT) != 0) {
        count = counts.next(count);
      }
      number =
          switch (changed & 3) {
            case 0 -> number;
            case 1 -> (number + 1) & 15;
            case 2 -> (number - 1) & 15;
            default -> newTime == 1 ? numbers.next(number) : (number + 2 + numberSteps.next()) & 15;
          };
      int returns = count << 4 | number;
      records[at + RETURNS] = (byte) returns;
      records[at + FLAGS] = (byte) ((records[at + FLAGS] & ~CHANNEL_BITS) | index << 4);
      int context = xy.next(records, at, HISTORY[returns] << 1 | newTime, count == 1 ? 1 : 0);
      return LazPointContext.of(changed, index, number, count, context);
    }
  }
}
