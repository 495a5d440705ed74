package org.relievo.io.internal.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputFile;

/** A chunk of formats 6 to 10, which has a stream for each field. Unwanted ones are never read. */
final class LayeredChunkDecoder implements ChunkDecoder {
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
        if (!head.isEmpty(layer)) {
          open(item, i, head.first(), head.layerStarts()[layer], head.layerStarts()[layer + 1]);
        }
      }
    }
    return head.first();
  }

  private void open(Item item, int index, byte[] first, long start, long end) {
    if (item.kind() != Item.Kind.POINT14) {
      ItemLayer.Kind kind = layerKind(item, index);
      int offset =
          item.offset() + (kind == ItemLayer.Kind.INFRARED ? ItemLayer.Kind.COLOUR.size : index);
      if (isWanted(offset, kind.size)) {
        EntropyDecoder in = new EntropyDecoder(file, start, end);
        layers.add(new OpenLayer(new ItemLayer(kind, offset, item.version(), in, first), in, end));
      }
    } else if (index == 0) {
      EntropyDecoder in = new EntropyDecoder(file, start, end);
      layers.add(new OpenLayer(new PlanLayer(in, first), in, end));
    } else {
      FieldLayer.Kind kind = FieldLayer.ORDER.get(index - 1);
      if (isWanted(kind.offset, kind.size)) {
        EntropyDecoder in = new EntropyDecoder(file, start, end);
        layers.add(new OpenLayer(new FieldLayer(kind, in, first), in, end));
      }
    }
  }

  private static ItemLayer.Kind layerKind(Item item, int index) {
    return switch (item.kind()) {
      case LAYERED_EXTRA_BYTES -> ItemLayer.Kind.EXTRA_BYTE;
      case LAYERED_WAVE_PACKET -> ItemLayer.Kind.WAVE_PACKET;
      default -> index == 0 ? ItemLayer.Kind.COLOUR : ItemLayer.Kind.INFRARED;
    };
  }

  private boolean isWanted(int offset, int size) {
    int next = wanted.nextSetBit(offset);
    return next >= 0 && next < offset + size;
  }
}
