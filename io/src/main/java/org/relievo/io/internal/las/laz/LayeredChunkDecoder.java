package org.relievo.io.internal.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputFile;

/** A chunk of formats 6 to 10, which has a stream for each field. Unwanted ones are never read. */
final class LayeredChunkDecoder implements ChunkDecoder {
  private static final int LEAST_WINDOW = 256;

  private record OpenLayer(Layer layer, EntropyDecoder in, long end) {}

  private final InputFile file;
  private final Compression compression;
  private final Chunk chunk;
  private final BitSet wanted;
  private final List<OpenLayer> layers = new ArrayList<>();
  private byte @Nullable [] previous;
  private int[] traits = {};
  private boolean damaged;

  LayeredChunkDecoder(InputFile file, Compression compression, Chunk chunk, BitSet wanted) {
    this.file = file;
    this.compression = compression;
    this.chunk = chunk;
    this.wanted = wanted;
  }

  @Override
  public int decode(byte[] records, int count) {
    try {
      if (!damaged && count > 0) {
        decodeBlock(records, count);
      }
    } catch (DamageException e) {
      damaged = true;
    }
    return damaged ? 0 : count;
  }

  @Override
  public boolean isAtEnd() {
    for (OpenLayer open : layers) {
      if (open.in().position() != open.end()) {
        return false;
      }
    }
    return !damaged;
  }

  private void decodeBlock(byte[] records, int count) {
    int length = compression.recordLength();
    int from = previous == null ? 1 : 0;
    byte[] last = previous == null ? start() : previous;
    if (traits.length < count) {
      traits = new int[count];
    }
    // Fields whose layers are empty keep this value throughout.
    System.arraycopy(last, 0, records, 0, length);
    for (int filled = 1; filled < count; filled *= 2) {
      int copied = Math.min(filled, count - filled);
      System.arraycopy(records, 0, records, filled * length, copied * length);
    }
    Layer.Block block = new Layer.Block(records, length, last, traits, from, count);
    for (OpenLayer open : layers) {
      open.layer().decode(block);
    }
    previous = block.recordBefore(count);
  }

  /** Opens the wanted layers, and returns the first record. */
  private byte[] start() {
    LayeredChunkHead head = LayeredChunkHead.read(file, compression, chunk.start(), chunk.end());
    if (head == null || head.end() != chunk.end() || (head.isEmpty(0) && chunk.points() > 1)) {
      throw new DamageException();
    }
    int layer = 0;
    for (Item item : compression.items()) {
      for (int i = 0; i < item.layerCount(); i++, layer++) {
        if (!head.isEmpty(layer) && isWanted(item, i)) {
          long start = head.layerStarts()[layer];
          long end = head.layerStarts()[layer + 1];
          // The layers share one budget by their sizes, however many they are.
          long window = EntropyDecoder.WINDOW_BYTES * (end - start) / (chunk.end() - chunk.start());
          EntropyDecoder in = new EntropyDecoder(file, start, end, (int) window + LEAST_WINDOW);
          layers.add(new OpenLayer(layerOf(item, i, in, head.first()), in, end));
        }
      }
    }
    return head.first();
  }

  private static Layer layerOf(Item item, int index, EntropyDecoder in, byte[] first) {
    if (item.kind() != Item.Kind.POINT14) {
      return new ItemLayer(
          layerKind(item, index), offsetOf(item, index), item.version(), in, first);
    }
    return index == 0
        ? new PlanLayer(in, first)
        : new FieldLayer(FieldLayer.ORDER.get(index - 1), in, first);
  }

  private boolean isWanted(Item item, int index) {
    if (item.kind() != Item.Kind.POINT14) {
      return anyWanted(offsetOf(item, index), layerKind(item, index).size);
    }
    return index == 0
        || anyWanted(FieldLayer.ORDER.get(index - 1).offset, FieldLayer.ORDER.get(index - 1).size);
  }

  private static int offsetOf(Item item, int index) {
    return item.offset() + index * layerKind(item, 0).size;
  }

  private static ItemLayer.Kind layerKind(Item item, int index) {
    return switch (item.kind()) {
      case LAYERED_EXTRA_BYTES -> ItemLayer.Kind.EXTRA_BYTE;
      case LAYERED_WAVE_PACKET -> ItemLayer.Kind.WAVE_PACKET;
      default -> index == 0 ? ItemLayer.Kind.COLOUR : ItemLayer.Kind.INFRARED;
    };
  }

  private boolean anyWanted(int offset, int size) {
    int next = wanted.nextSetBit(offset);
    return next >= 0 && next < offset + size;
  }
}
