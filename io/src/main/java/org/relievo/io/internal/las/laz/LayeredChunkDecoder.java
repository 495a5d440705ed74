package org.relievo.io.internal.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputFile;

/** A chunk of formats 6 to 10, which has a stream for each field. Unwanted ones are never read. */
final class LayeredChunkDecoder implements ChunkDecoder {
  private static final int LEAST_WINDOW = 256;

  private record OpenStream(EntropyDecoder in, long end) {}

  private final InputFile file;
  private final Compression compression;
  private final Chunk chunk;
  private final BitSet wanted;
  private final List<OpenStream> streams = new ArrayList<>();
  private final byte[] record;
  private @Nullable PlanLayer plan;
  private Layer[] layers = {};
  private boolean started;
  private boolean damaged;

  LayeredChunkDecoder(InputFile file, Compression compression, Chunk chunk, BitSet wanted) {
    this.file = file;
    this.compression = compression;
    this.chunk = chunk;
    this.wanted = wanted;
    record = new byte[compression.recordLength()];
  }

  @Override
  public int decode(byte[] records, int count) {
    int done = 0;
    try {
      for (; done < count && !damaged; done++) {
        if (started) {
          advance();
        } else {
          start();
        }
        System.arraycopy(record, 0, records, done * record.length, record.length);
      }
    } catch (DamageException e) {
      damaged = true;
    }
    return done;
  }

  @Override
  public boolean isAtEnd() {
    for (OpenStream stream : streams) {
      if (stream.in().position() != stream.end()) {
        return false;
      }
    }
    return !damaged;
  }

  private void advance() {
    if (plan == null) {
      throw new DamageException();
    }
    int traits = plan.advance(record);
    for (Layer layer : layers) {
      layer.advance(record, traits);
    }
  }

  /** Reads the first record, and opens the wanted layers. */
  private void start() {
    LayeredChunkHead head = LayeredChunkHead.read(file, compression, chunk.start(), chunk.end());
    if (head == null || head.end() != chunk.end()) {
      throw new DamageException();
    }
    System.arraycopy(head.first(), 0, record, 0, record.length);
    plan = head.isEmpty(0) ? null : new PlanLayer(open(head, 0), record);
    List<Layer> opened = new ArrayList<>();
    int layer = 0;
    for (Item item : compression.items()) {
      for (int i = 0; i < item.layerCount(); i++, layer++) {
        if (layer > 0 && !head.isEmpty(layer) && isWanted(item, i)) {
          opened.add(layerOf(item, i, open(head, layer)));
        }
      }
    }
    layers = opened.toArray(layers);
    started = true;
  }

  private EntropyDecoder open(LayeredChunkHead head, int layer) {
    long start = head.layerStarts()[layer];
    long end = head.layerStarts()[layer + 1];
    // The layers share one budget by their sizes, however many they are.
    long window = EntropyDecoder.WINDOW_BYTES * (end - start) / (chunk.end() - chunk.start());
    EntropyDecoder in = new EntropyDecoder(file, start, end, (int) window + LEAST_WINDOW);
    streams.add(new OpenStream(in, end));
    return in;
  }

  private Layer layerOf(Item item, int index, EntropyDecoder in) {
    return item.kind() == Item.Kind.POINT14
        ? new FieldLayer(fieldKind(index), in, record)
        : new ItemLayer(itemKind(item, index), offsetOf(item, index), item.version(), in, record);
  }

  private boolean isWanted(Item item, int index) {
    return item.kind() == Item.Kind.POINT14
        ? anyWanted(fieldKind(index).offset, fieldKind(index).size)
        : anyWanted(offsetOf(item, index), itemKind(item, index).size);
  }

  private boolean anyWanted(int offset, int size) {
    int next = wanted.nextSetBit(offset);
    return next >= 0 && next < offset + size;
  }

  private static FieldLayer.Kind fieldKind(int index) {
    return FieldLayer.ORDER.get(index - 1);
  }

  private static ItemLayer.Kind itemKind(Item item, int index) {
    return switch (item.kind()) {
      case LAYERED_EXTRA_BYTES -> ItemLayer.Kind.EXTRA_BYTE;
      case LAYERED_WAVE_PACKET -> ItemLayer.Kind.WAVE_PACKET;
      default -> index == 0 ? ItemLayer.Kind.COLOUR : ItemLayer.Kind.INFRARED;
    };
  }

  private static int offsetOf(Item item, int index) {
    return item.offset() + index * itemKind(item, 0).size;
  }
}
