package org.relievo.io.internal.format.las.laz;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.LazItemLayerDecoder.ItemLayerType;

/**
 * The mirror of {@link LazItemLayerDecoder} for item version 3, with its bugs, which lose nothing.
 * Version 4 has none, but PDAL and other readers do not know it.
 */
final class LazItemLayerEncoder {
  private final ItemLayerType type;
  private final RangeEncoder out;
  private final byte[] records;
  private final int offset;
  private final int stride;
  private final @Nullable LazItemEncoder[] encoders = new LazItemEncoder[LazPointContext.CHANNELS];

  /** For each channel, the offset of the value that predicts its next. */
  private final int[] lastAt = new int[LazPointContext.CHANNELS];

  private int current;

  LazItemLayerEncoder(
      ItemLayerType type, RangeEncoder out, byte[] records, int offset, int stride) {
    this.type = type;
    this.out = out;
    this.records = records;
    this.offset = offset;
    this.stride = stride;
    current = LazXyLayerDecoder.channelOf(records);
    encoders[current] = start();
    lastAt[current] = offset;
  }

  void encode(int[] contexts, int from, int to) {
    for (int i = from; i < to; i++) {
      boolean switched = (contexts[i] & LazPointContext.NEW_CHANNEL) != 0;
      int predicting = current;
      current = switched ? LazPointContext.channel(contexts[i]) : 0;
      LazItemEncoder encoder = encoders[current];
      if (encoder == null) {
        encoder = start();
        encoders[current] = encoder;
        lastAt[current] = lastAt[predicting];
        predicting = current;
      }
      int at = i * stride + offset;
      encoder.put(records, at, lastAt[predicting]);
      lastAt[predicting] = at;
    }
  }

  private LazItemEncoder start() {
    return switch (type) {
      case RGB -> new RgbEncoder(out);
      case INFRARED -> new InfraredEncoder(out);
      case WAVE_PACKET -> new WavePacketEncoder(out);
      case EXTRA_BYTE -> new ExtraBytesEncoder(out, 1);
    };
  }
}
