package org.relievo.io.internal.format.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.LazFieldDecoder.Point14Field;
import org.relievo.io.internal.format.las.laz.LazItem.LazItemType;
import org.relievo.io.internal.format.las.laz.LazItemLayerDecoder.ItemLayerType;

/**
 * Decodes a chunk of point formats 6 to 10, in which each field has its own stream, called a layer.
 * Layers that are not needed are never read.
 */
final class LayeredChunkDecoder implements LazChunkDecoder {
  private static final int MIN_WINDOW_BYTES = 256;

  private record LayerStream(EntropyDecoder in, long end) {}

  private final LazCompression compression;
  private final LazChunk chunk;
  private final EntropyDecoderType entropy;
  private final BitSet neededBytes;
  private final List<LayerStream> streams = new ArrayList<>();
  private final byte[] record;
  private @Nullable LazXyLayerDecoder xyLayer;
  private LazLayerDecoder[] layers = {};
  private int[] contexts = {};
  private boolean started;
  private boolean damaged;

  LayeredChunkDecoder(
      LazCompression compression, LazChunk chunk, BitSet neededBytes, EntropyDecoderType entropy) {
    this.entropy = entropy;
    this.compression = compression;
    this.chunk = chunk;
    this.neededBytes = neededBytes;
    record = new byte[compression.recordLength()];
  }

  @Override
  public int decode(byte[] records, int count) {
    if (damaged || count == 0) {
      return 0;
    }
    try {
      int from = started ? 0 : 1;
      if (!started) {
        start();
      }
      repeatFirstRecord(records, count);
      if (from < count) {
        decodeLayers(records, from, count);
      }
      return count;
    } catch (CorruptLazException e) {
      damaged = true;
      return 0;
    }
  }

  @Override
  public boolean isAtEnd() {
    for (LayerStream stream : streams) {
      if (stream.in().position() != stream.end()) {
        return false;
      }
    }
    return !damaged;
  }

  /** Gives every record the first point's values, which are those of an empty layer. */
  private void repeatFirstRecord(byte[] records, int count) {
    System.arraycopy(record, 0, records, 0, record.length);
    int total = count * record.length;
    for (int filled = record.length; filled < total; filled *= 2) {
      System.arraycopy(records, 0, records, filled, Math.min(filled, total - filled));
    }
  }

  /** Decodes one layer after another, so that only one layer's models compete for the cache. */
  private void decodeLayers(byte[] records, int from, int to) {
    if (xyLayer == null) {
      throw new CorruptLazException();
    }
    if (contexts.length < to) {
      contexts = new int[to];
    }
    xyLayer.decode(records, contexts, from, to);
    for (LazLayerDecoder layer : layers) {
      layer.decode(records, contexts, from, to);
    }
  }

  /** Reads the first record, and opens the layers that are needed. */
  private void start() {
    LayeredChunkHeader header = LayeredChunkHeader.read(compression, chunk.start(), chunk.end());
    if (header == null || header.end() != chunk.end()) {
      throw new CorruptLazException();
    }
    System.arraycopy(header.firstRecord(), 0, record, 0, record.length);
    xyLayer = header.isEmpty(0) ? null : new LazXyLayerDecoder(open(header, 0), record);
    List<LazLayerDecoder> opened = new ArrayList<>();
    int layer = 0;
    for (LazItem item : compression.items()) {
      for (int i = 0; i < item.layerCount(); i++, layer++) {
        if (layer == 0 || header.isEmpty(layer)) {
          continue;
        }
        if (item.type() == LazItemType.POINT14) {
          Point14Field field = LazFieldDecoder.ORDER.get(i - 1);
          if (anyNeeded(field.offset, field.size)) {
            opened.add(new LazFieldDecoder(field, open(header, layer), record));
          }
        } else {
          ItemLayerType type = itemKind(item, i);
          int offset = item.offset() + i * itemKind(item, 0).size;
          if (anyNeeded(offset, type.size)) {
            opened.add(
                new LazItemLayerDecoder(type, offset, item.version(), open(header, layer), record));
          }
        }
      }
    }
    layers = opened.toArray(layers);
    started = true;
  }

  private EntropyDecoder open(LayeredChunkHeader header, int layer) {
    long start = header.layerStarts()[layer];
    long end = header.layerStarts()[layer + 1];
    // The layers share one buffer budget in proportion to their sizes.
    long window = EntropyDecoder.WINDOW_BYTES * (end - start) / (chunk.end() - chunk.start());
    EntropyDecoder in =
        entropy.open(compression.file(), start, end, (int) window + MIN_WINDOW_BYTES);
    streams.add(new LayerStream(in, end));
    return in;
  }

  private boolean anyNeeded(int offset, int size) {
    int next = neededBytes.nextSetBit(offset);
    return next >= 0 && next < offset + size;
  }

  static ItemLayerType itemKind(LazItem item, int index) {
    return switch (item.type()) {
      case LAYERED_EXTRA_BYTES -> ItemLayerType.EXTRA_BYTE;
      case LAYERED_WAVE_PACKET -> ItemLayerType.WAVE_PACKET;
      default -> index == 0 ? ItemLayerType.RGB : ItemLayerType.INFRARED;
    };
  }
}
