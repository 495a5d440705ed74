package org.relievo.io.internal.format.las.laz;

import java.util.List;

/** The mirror of {@link PointwiseChunkDecoder}, for point formats 0 to 5. */
final class PointwiseChunkEncoder implements LazChunkEncoder {
  private final RangeEncoder out = new RangeEncoder();
  private final List<LazItem> items;
  private final int stride;
  private final LazItemEncoder[] encoders;
  private final int[] offsets;

  PointwiseChunkEncoder(List<LazItem> items, int recordLength) {
    this.items = items;
    stride = recordLength;
    encoders = new LazItemEncoder[items.size()];
    offsets = items.stream().mapToInt(LazItem::offset).toArray();
  }

  @Override
  public byte[] encode(byte[] records, int count) {
    for (int i = 0; i < encoders.length; i++) {
      encoders[i] = encoderOf(items.get(i), records);
    }
    out.putBytes(records, stride);
    out.startStream();
    for (int point = 1; point < count; point++) {
      put(records, point * stride);
    }
    out.endStream();
    return out.take();
  }

  private void put(byte[] records, int at) {
    for (int i = 0; i < encoders.length; i++) {
      encoders[i].put(records, at + offsets[i], at + offsets[i] - stride);
    }
  }

  private LazItemEncoder encoderOf(LazItem item, byte[] first) {
    return switch (item.type()) {
      case POINT10 -> new Point10Encoder(out);
      case TIME -> new GpsTimeEncoder(out, LazBytes.int64(first, item.offset()), false);
      case RGB -> new RgbEncoder(out);
      case WAVE_PACKET -> new WavePacketEncoder(out);
      case EXTRA_BYTES -> new ExtraBytesEncoder(out, item.size());
      default -> throw new IllegalStateException(item + " in a pointwise chunk");
    };
  }
}
