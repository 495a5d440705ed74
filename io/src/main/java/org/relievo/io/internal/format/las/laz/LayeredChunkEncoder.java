package org.relievo.io.internal.format.las.laz;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.format.las.laz.LazFieldDecoder.Point14Field;
import org.relievo.io.internal.format.las.laz.LazItemLayerDecoder.ItemLayerType;

/**
 * The mirror of {@link LayeredChunkDecoder}, for point formats 6 to 10. It leaves out the same
 * constant layers as LASzip, but finds them first, and so never encodes them.
 */
final class LayeredChunkEncoder implements LazChunkEncoder {
  /** The most points for one call of a loop. Java compiles a method that is often called sooner. */
  static final int RUN_POINTS = 2048;

  private final RangeEncoder out = new RangeEncoder();
  private final List<LazItem> items;
  private final int stride;

  /** For each byte of a record, the bits in which any record differs from the first. */
  private final byte[] varying;

  private int[] contexts = {};

  /** Where the next layer's size goes in the chunk's header. */
  private int sizeAt;

  LayeredChunkEncoder(List<LazItem> items, int recordLength) {
    this.items = items;
    stride = recordLength;
    varying = new byte[recordLength];
  }

  @Override
  public byte[] encode(byte[] records, int count) {
    if (contexts.length < count) {
      contexts = new int[count];
    }
    out.putBytes(records, stride);
    out.setInt(out.skip(Integer.BYTES), count);
    sizeAt = out.skip(Integer.BYTES * items.stream().mapToInt(LazItem::layerCount).sum());

    Arrays.fill(varying, (byte) 0);
    LazXyLayerEncoder xy = new LazXyLayerEncoder(out, records);
    putLayer(true, () -> inRuns(count, (from, to) -> encodePositions(xy, records, from, to)));
    // The scanner channel is in the first layer.
    varying[LazXyLayerDecoder.FLAGS] &= (byte) ~LazXyLayerDecoder.CHANNEL_BITS;
    LazFieldEncoder fields = new LazFieldEncoder(out, records, stride, contexts);
    for (Point14Field field : LazFieldDecoder.ORDER) {
      boolean needed = field == Point14Field.HEIGHT || varies(field.offset, field.size);
      putLayer(needed, () -> fields.encode(field, count));
    }
    for (LazItem item : items.subList(1, items.size())) {
      for (int i = 0; i < item.layerCount(); i++) {
        int offset = item.offset() + i * LayeredChunkDecoder.itemKind(item, 0).size;
        putItemLayer(LayeredChunkDecoder.itemKind(item, i), offset, records, count);
      }
    }
    return out.take();
  }

  private void encodePositions(LazXyLayerEncoder xy, byte[] records, int from, int to) {
    for (int i = from; i < to; i++) {
      contexts[i] = xy.put(i * stride);
    }
    for (int offset = Point14Field.INTENSITY.offset; offset < stride; offset++) {
      // One bit shows that a byte varies, unless it is the scanner channel's.
      int ignored = offset == LazXyLayerDecoder.FLAGS ? LazXyLayerDecoder.CHANNEL_BITS : 0;
      if ((varying[offset] & ~ignored) == 0) {
        varying[offset] = varyingBits(records, offset, from, to);
      }
    }
  }

  private byte varyingBits(byte[] records, int offset, int from, int to) {
    int first = records[offset];
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits |= records[i * stride + offset] ^ first;
    }
    return (byte) bits;
  }

  private boolean varies(int offset, int size) {
    for (int i = offset; i < offset + size; i++) {
      if (varying[i] != 0) {
        return true;
      }
    }
    return false;
  }

  private void putItemLayer(ItemLayerType type, int offset, byte[] records, int count) {
    // LASzip omits a constant colour only if it is grey.
    boolean isColored =
        type == ItemLayerType.RGB && count > 1 && !RgbEncoder.isGray(records, offset);
    LazItemLayerEncoder layer = new LazItemLayerEncoder(type, out, records, offset, stride);
    putLayer(
        isColored || varies(offset, type.size),
        () -> inRuns(count, (from, to) -> layer.encode(contexts, from, to)));
  }

  private void putLayer(boolean needed, Runnable encode) {
    int start = out.size();
    if (needed) {
      out.startStream();
      encode.run();
      out.endStream();
    }
    out.setInt(sizeAt, out.size() - start);
    sizeAt += Integer.BYTES;
  }

  private interface PointRunEncoder {
    void encode(int from, int to);
  }

  /** Passes on all points but the first. */
  private static void inRuns(int count, PointRunEncoder encoder) {
    for (int from = 1; from < count; from += RUN_POINTS) {
      encoder.encode(from, Math.min(count, from + RUN_POINTS));
    }
  }
}
