package org.relievo.io.internal.las.laz;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layer that holds one field of the thirty bytes that start formats 6 to 10. */
final class FieldLayer implements Layer {
  /** The fields in the order of their layers, each with its place in the record. */
  enum Kind {
    HEIGHT(8, 4),
    CLASS(16, 1),
    FLAGS(PlanLayer.FLAGS, 1),
    INTENSITY(12, 2),
    ANGLE(18, 2),
    USER_DATA(17, 1),
    SOURCE(20, 2),
    TIME(22, 8);

    final int offset;
    final int size;

    Kind(int offset, int size) {
      this.offset = offset;
      this.size = size;
    }
  }

  static final List<Kind> ORDER = List.of(Kind.values());

  /** One scanner channel's models and history. */
  private interface Channel {
    void next(byte[] record, int at, int traits);
  }

  private final Kind kind;
  private final EntropyDecoder in;
  private final @Nullable Channel[] channels = new Channel[Traits.CHANNELS];

  FieldLayer(Kind kind, EntropyDecoder in, byte[] first) {
    this.kind = kind;
    this.in = in;
    channels[PlanLayer.channelOf(first)] = start(first);
  }

  @Override
  public void advance(byte[] record, int traits) {
    Channel channel = channels[Traits.channel(traits)];
    if (channel == null) {
      // A channel's first point is predicted from the point before it.
      channel = start(record);
      channels[Traits.channel(traits)] = channel;
    }
    channel.next(record, kind.offset, traits);
  }

  private Channel start(byte[] seed) {
    int at = kind.offset;
    return switch (kind) {
      case HEIGHT -> new Height(in, Bytes.int32(seed, at));
      case CLASS -> new Classification(in, seed[at] & 0xff);
      case FLAGS -> new Flags(in, seed[at] & 0xff);
      case INTENSITY -> new Intensity(in, Bytes.uint16(seed, at));
      case ANGLE -> new Seldom(in, Bytes.uint16(seed, at), Traits.NEW_ANGLE, 2);
      case USER_DATA -> new UserData(in, seed[at] & 0xff);
      case SOURCE -> new Seldom(in, Bytes.uint16(seed, at), Traits.NEW_SOURCE, 1);
      case TIME -> new Time(new TimeDecoder(in, Bytes.int64(seed, at), true));
    };
  }

  private static final class Height implements Channel {
    private final EntropyDecoder.Integers values;
    private final int[] last = new int[8];

    Height(EntropyDecoder in, int seed) {
      values = in.integers(32, PlanDecoder.HEIGHT_CONTEXTS);
      Arrays.fill(last, seed);
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      int level = Traits.level(traits);
      last[level] = values.next(last[level], Traits.heightContext(traits));
      Bytes.put32(record, at, last[level]);
    }
  }

  private static final class Classification implements Channel {
    private final EntropyDecoder.Symbols values;
    private int last;

    Classification(EntropyDecoder in, int seed) {
      values = in.symbols(256, 64);
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      last = values.next((last & 31) << 1 | (Traits.place(traits) == 3 ? 1 : 0));
      record[at] = (byte) last;
    }
  }

  /** The six bits of the flag byte that are not the scanner channel. */
  private static final class Flags implements Channel {
    private final EntropyDecoder.Symbols values;
    private int last;

    Flags(EntropyDecoder in, int seed) {
      values = in.symbols(64, 64);
      last = seed >> 6 << 4 | (seed & 15);
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      last = values.next(last);
      record[at] = (byte) (last >> 4 << 6 | Traits.channel(traits) << 4 | (last & 15));
    }
  }

  private static final class Intensity implements Channel {
    private final EntropyDecoder.Integers values;
    private final int[] last = new int[8];

    Intensity(EntropyDecoder in, int seed) {
      values = in.integers(16, 4);
      Arrays.fill(last, seed);
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      int history = Traits.place(traits) << 1 | Traits.newTime(traits);
      last[history] = values.next(last[history], Traits.place(traits));
      Bytes.put16(record, at, last[history]);
    }
  }

  /** Sixteen bits that are coded only where the first layer says that they changed. */
  private static final class Seldom implements Channel {
    private final EntropyDecoder.Integers values;
    private final int changeBit;
    private final int contexts;
    private int last;

    Seldom(EntropyDecoder in, int seed, int changeBit, int contexts) {
      this.values = in.integers(16, contexts);
      this.changeBit = changeBit;
      this.contexts = contexts;
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      if ((traits & changeBit) != 0) {
        last = values.next(last, Math.min(Traits.newTime(traits), contexts - 1));
      }
      Bytes.put16(record, at, last);
    }
  }

  private static final class UserData implements Channel {
    private final EntropyDecoder.Symbols values;
    private int last;

    UserData(EntropyDecoder in, int seed) {
      values = in.symbols(256, 64);
      last = seed;
    }

    @Override
    public void next(byte[] record, int at, int traits) {
      last = values.next(last >> 2);
      record[at] = (byte) last;
    }
  }

  private record Time(TimeDecoder times) implements Channel {
    @Override
    public void next(byte[] record, int at, int traits) {
      Bytes.put64(record, at, Traits.newTime(traits) == 1 ? times.next() : times.last());
    }
  }
}
