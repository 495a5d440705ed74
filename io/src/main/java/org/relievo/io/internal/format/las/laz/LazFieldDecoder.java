package org.relievo.io.internal.format.las.laz;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.SymbolDecoder;

/** Decodes the layer of one field in the 30 bytes that start point formats 6 to 10 (Point14). */
final class LazFieldDecoder implements LazLayerDecoder {
  /** The fields in the order of their layers, each with its offset and size in the record. */
  enum Point14Field {
    HEIGHT(8, 4),
    CLASS(16, 1),
    FLAGS(LazXyLayerDecoder.FLAGS, 1),
    INTENSITY(12, 2),
    ANGLE(18, 2),
    USER_DATA(17, 1),
    SOURCE(20, 2),
    TIME(22, 8);

    final int offset;
    final int size;

    Point14Field(int offset, int size) {
      this.offset = offset;
      this.size = size;
    }
  }

  static final List<Point14Field> ORDER = List.of(Point14Field.values());

  /** One scanner channel's models and history. */
  private interface FieldChannel {
    void next(byte[] record, int at, int context);
  }

  private final Point14Field field;
  private final EntropyDecoder in;
  private final @Nullable FieldChannel[] channels = new FieldChannel[LazPointContext.CHANNELS];

  LazFieldDecoder(Point14Field field, EntropyDecoder in, byte[] first) {
    this.field = field;
    this.in = in;
    channels[LazXyLayerDecoder.channelOf(first)] = start(first);
  }

  @Override
  public void advance(byte[] record, int context) {
    FieldChannel channel = channels[LazPointContext.channel(context)];
    if (channel == null) {
      // A channel's first point is predicted from the point before it.
      channel = start(record);
      channels[LazPointContext.channel(context)] = channel;
    }
    channel.next(record, field.offset, context);
  }

  private FieldChannel start(byte[] seed) {
    int at = field.offset;
    return switch (field) {
      case HEIGHT -> new ZChannel(in, LazBytes.int32(seed, at));
      case CLASS -> new ClassificationChannel(in, seed[at] & 0xff);
      case FLAGS -> new FlagsChannel(in, seed[at] & 0xff);
      case INTENSITY -> new IntensityChannel(in, LazBytes.uint16(seed, at));
      case ANGLE ->
          new OnChangeChannel(in, LazBytes.uint16(seed, at), LazPointContext.NEW_ANGLE, 2);
      case USER_DATA -> new UserDataChannel(in, seed[at] & 0xff);
      case SOURCE ->
          new OnChangeChannel(in, LazBytes.uint16(seed, at), LazPointContext.NEW_SOURCE, 1);
      case TIME -> new GpsTimeChannel(new GpsTimeDecoder(in, LazBytes.int64(seed, at), true));
    };
  }

  private static final class ZChannel implements FieldChannel {
    private final IntegerDecoder values;
    private final int[] last = new int[8];

    ZChannel(EntropyDecoder in, int seed) {
      values = in.integers(32, XyDecoder.HEIGHT_CONTEXTS);
      Arrays.fill(last, seed);
    }

    @Override
    public void next(byte[] record, int at, int context) {
      int level = LazPointContext.returnLevel(context);
      last[level] = values.next(last[level], LazPointContext.heightContext(context));
      LazBytes.put32(record, at, last[level]);
    }
  }

  private static final class ClassificationChannel implements FieldChannel {
    private final SymbolDecoder values;
    private int last;

    ClassificationChannel(EntropyDecoder in, int seed) {
      values = in.symbols(256, 64);
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int context) {
      last = values.next((last & 31) << 1 | (LazPointContext.returnPosition(context) == 3 ? 1 : 0));
      record[at] = (byte) last;
    }
  }

  /** Decodes the six bits of the flag byte that are not the scanner channel. */
  private static final class FlagsChannel implements FieldChannel {
    private final SymbolDecoder values;
    private int last;

    FlagsChannel(EntropyDecoder in, int seed) {
      values = in.symbols(64, 64);
      last = seed >> 6 << 4 | (seed & 15);
    }

    @Override
    public void next(byte[] record, int at, int context) {
      last = values.next(last);
      record[at] = (byte) (last >> 4 << 6 | LazPointContext.channel(context) << 4 | (last & 15));
    }
  }

  private static final class IntensityChannel implements FieldChannel {
    private final IntegerDecoder values;
    private final int[] last = new int[8];

    IntensityChannel(EntropyDecoder in, int seed) {
      values = in.integers(16, 4);
      Arrays.fill(last, seed);
    }

    @Override
    public void next(byte[] record, int at, int context) {
      int history = LazPointContext.returnPosition(context) << 1 | LazPointContext.newTime(context);
      last[history] = values.next(last[history], LazPointContext.returnPosition(context));
      LazBytes.put16(record, at, last[history]);
    }
  }

  /** Decodes a 16-bit field that is coded only when the first layer flags a change. */
  private static final class OnChangeChannel implements FieldChannel {
    private final IntegerDecoder values;
    private final int changeBit;
    private final int contexts;
    private int last;

    OnChangeChannel(EntropyDecoder in, int seed, int changeBit, int contexts) {
      this.values = in.integers(16, contexts);
      this.changeBit = changeBit;
      this.contexts = contexts;
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int context) {
      if ((context & changeBit) != 0) {
        last = values.next(last, Math.min(LazPointContext.newTime(context), contexts - 1));
      }
      LazBytes.put16(record, at, last);
    }
  }

  private static final class UserDataChannel implements FieldChannel {
    private final SymbolDecoder values;
    private int last;

    UserDataChannel(EntropyDecoder in, int seed) {
      values = in.symbols(256, 64);
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int context) {
      last = values.next(last >> 2);
      record[at] = (byte) last;
    }
  }

  private record GpsTimeChannel(GpsTimeDecoder times) implements FieldChannel {
    @Override
    public void next(byte[] record, int at, int context) {
      LazBytes.put64(
          record, at, LazPointContext.newTime(context) == 1 ? times.next() : times.last());
    }
  }
}
