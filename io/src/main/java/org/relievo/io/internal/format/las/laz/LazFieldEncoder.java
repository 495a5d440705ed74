package org.relievo.io.internal.format.las.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.LazFieldDecoder.Point14Field;
import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;
import org.relievo.io.internal.format.las.laz.RangeEncoder.SymbolEncoder;

/** The mirror of {@link LazFieldDecoder}. It encodes the fields of one chunk. */
final class LazFieldEncoder {
  /** One scanner channel's models and history. */
  private interface FieldChannelEncoder {
    /** Encodes a run of the channel's points. The first one's field starts at {@code at}. */
    void encode(int at, int from, int to);
  }

  private final RangeEncoder out;
  private final byte[] records;
  private final int stride;
  private final int[] contexts;

  LazFieldEncoder(RangeEncoder out, byte[] records, int stride, int[] contexts) {
    this.out = out;
    this.records = records;
    this.stride = stride;
    this.contexts = contexts;
  }

  /** Encodes a field of all points but the first. */
  void encode(Point14Field field, int count) {
    @Nullable FieldChannelEncoder[] channels = new FieldChannelEncoder[LazPointContext.CHANNELS];
    channels[LazXyLayerDecoder.channelOf(records)] = start(field, field.offset);
    for (int run = 1, end; run < count; run = end) {
      int limit = Math.min(count, run + LayeredChunkEncoder.RUN_POINTS);
      end = LazPointContext.endOfChannel(contexts, run, limit);
      int at = run * stride + field.offset;
      int index = LazPointContext.channel(contexts[run]);
      FieldChannelEncoder channel = channels[index];
      if (channel == null) {
        channel = start(field, at - stride);
        channels[index] = channel;
      }
      channel.encode(at, run, end);
    }
  }

  private FieldChannelEncoder start(Point14Field field, int seedAt) {
    return switch (field) {
      case HEIGHT -> heights(seedAt);
      case CLASS -> classes(seedAt);
      case FLAGS -> flags(seedAt);
      case INTENSITY -> intensities(seedAt);
      case ANGLE -> onChange(seedAt, LazPointContext.NEW_ANGLE, 2);
      case USER_DATA -> userData(seedAt);
      case SOURCE -> onChange(seedAt, LazPointContext.NEW_SOURCE, 1);
      case TIME -> times(seedAt);
    };
  }

  private FieldChannelEncoder heights(int seedAt) {
    IntegerEncoder values = out.integers(32, XyDecoder.HEIGHT_CONTEXTS);
    int[] last = new int[8];
    Arrays.fill(last, LazBytes.int32(records, seedAt));
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        int level = LazPointContext.returnLevel(contexts[i]);
        int z = LazBytes.int32(records, at);
        values.put(last[level], z, LazPointContext.heightContext(contexts[i]));
        last[level] = z;
      }
    };
  }

  private FieldChannelEncoder classes(int seedAt) {
    SymbolEncoder values = out.symbols(256, 64);
    int[] last = {records[seedAt]};
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        int isSingle = LazPointContext.returnPosition(contexts[i]) == 3 ? 1 : 0;
        values.put(records[at] & 0xff, (last[0] & 31) << 1 | isSingle);
        last[0] = records[at];
      }
    };
  }

  private FieldChannelEncoder flags(int seedAt) {
    SymbolEncoder values = out.symbols(64, 64);
    int[] last = {flagsAt(seedAt)};
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        int flags = flagsAt(at);
        values.put(flags, last[0]);
        last[0] = flags;
      }
    };
  }

  /** The six bits of the flag byte that are not the scanner channel. */
  private int flagsAt(int at) {
    return (records[at] >> 2 & 0x30) | (records[at] & 15);
  }

  private FieldChannelEncoder intensities(int seedAt) {
    IntegerEncoder values = out.integers(16, 4);
    int[] last = new int[8];
    Arrays.fill(last, LazBytes.uint16(records, seedAt));
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        int position = LazPointContext.returnPosition(contexts[i]);
        int history = position << 1 | LazPointContext.newTime(contexts[i]);
        int intensity = LazBytes.uint16(records, at);
        values.put(last[history], intensity, position);
        last[history] = intensity;
      }
    };
  }

  /** A 16-bit field that is coded only when the first layer flags a change. */
  private FieldChannelEncoder onChange(int seedAt, int changeBit, int contextCount) {
    IntegerEncoder values = out.integers(16, contextCount);
    int[] last = {LazBytes.uint16(records, seedAt)};
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        if ((contexts[i] & changeBit) != 0) {
          int value = LazBytes.uint16(records, at);
          int context = Math.min(LazPointContext.newTime(contexts[i]), contextCount - 1);
          values.put(last[0], value, context);
          last[0] = value;
        }
      }
    };
  }

  private FieldChannelEncoder userData(int seedAt) {
    SymbolEncoder values = out.symbols(256, 64);
    int[] last = {records[seedAt] & 0xff};
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        values.put(records[at] & 0xff, last[0] >> 2);
        last[0] = records[at] & 0xff;
      }
    };
  }

  private FieldChannelEncoder times(int seedAt) {
    GpsTimeEncoder times = new GpsTimeEncoder(out, LazBytes.int64(records, seedAt), true);
    return (at, from, to) -> {
      for (int i = from; i < to; i++, at += stride) {
        if (LazPointContext.newTime(contexts[i]) == 1) {
          times.put(LazBytes.int64(records, at));
        }
      }
    };
  }
}
