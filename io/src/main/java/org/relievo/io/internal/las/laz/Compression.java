package org.relievo.io.internal.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;

/** How a file's points are compressed, as its LASzip record says. */
public final class Compression {
  private static final int NONE = 0;
  private static final int CHUNKED = 2;
  private static final int LAYERED = 3;
  private static final int ITEMS_AT = 34;
  private static final int ITEM_BYTES = 6;

  private final int compressor;
  private final long chunkPoints;
  private final int recordLength;
  private final List<Item> items;

  private Compression(int compressor, long chunkPoints, int recordLength, List<Item> items) {
    this.compressor = compressor;
    this.chunkPoints = chunkPoints;
    this.recordLength = recordLength;
    this.items = items;
  }

  /** Reads a LASzip record and checks it against the header. Null means uncompressed points. */
  public static @Nullable Compression parse(
      InputFile file, byte[] record, int pointFormat, int recordLength) {
    if (record.length < ITEMS_AT) {
      throw mismatch(file);
    }
    int compressor = Bytes.uint16(record, 0);
    if (compressor == NONE) {
      return null;
    }
    int coder = Bytes.uint16(record, 2);
    if (coder != 0 || compressor > LAYERED || (compressor == LAYERED) != (pointFormat >= 6)) {
      throw unknown(file, "compressor " + compressor + " with coder " + coder);
    }
    // The mark for chunks of varying size is -1, but some writers put 0.
    int chunkPoints = Bytes.int32(record, 12);
    return new Compression(
        compressor,
        chunkPoints == -1 ? 0 : Integer.toUnsignedLong(chunkPoints),
        recordLength,
        parseItems(file, record, kindsOf(pointFormat), recordLength));
  }

  private static List<Item> parseItems(
      InputFile file, byte[] record, List<Item.Kind> kinds, int recordLength) {
    int count = Bytes.uint16(record, ITEMS_AT - 2);
    if (count < kinds.size() - 1 || record.length < ITEMS_AT + ITEM_BYTES * count) {
      throw mismatch(file);
    }
    List<Item> items = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < count; i++) {
      int at = ITEMS_AT + ITEM_BYTES * i;
      Item.Kind kind = kinds.get(Math.min(i, kinds.size() - 1));
      int size = Bytes.uint16(record, at + 2);
      boolean sizeFits = kind.size == 0 ? size > 0 : size == kind.size;
      offset += size;
      if (Bytes.uint16(record, at) != kind.type || !sizeFits || offset > recordLength) {
        throw mismatch(file);
      }
      Item item = new Item(kind, offset - size, size, Bytes.uint16(record, at + 4));
      if (!item.hasKnownVersion()) {
        throw unknown(file, "item version " + item.version());
      }
      items.add(item);
    }
    if (offset != recordLength) {
      throw mismatch(file);
    }
    return items;
  }

  /** A point format's items in order, and last the kind that any extra bytes have. */
  private static List<Item.Kind> kindsOf(int pointFormat) {
    List<Item.Kind> kinds = new ArrayList<>();
    kinds.add(pointFormat < 6 ? Item.Kind.POINT10 : Item.Kind.POINT14);
    kinds.addAll(
        switch (pointFormat) {
          case 1 -> List.of(Item.Kind.TIME);
          case 2 -> List.of(Item.Kind.COLOUR);
          case 3 -> List.of(Item.Kind.TIME, Item.Kind.COLOUR);
          case 4 -> List.of(Item.Kind.TIME, Item.Kind.WAVE_PACKET);
          case 5 -> List.of(Item.Kind.TIME, Item.Kind.COLOUR, Item.Kind.WAVE_PACKET);
          case 7 -> List.of(Item.Kind.LAYERED_COLOUR);
          case 8 -> List.of(Item.Kind.LAYERED_COLOUR_INFRARED);
          case 9 -> List.of(Item.Kind.LAYERED_WAVE_PACKET);
          case 10 -> List.of(Item.Kind.LAYERED_COLOUR_INFRARED, Item.Kind.LAYERED_WAVE_PACKET);
          default -> List.of();
        });
    kinds.add(pointFormat < 6 ? Item.Kind.EXTRA_BYTES : Item.Kind.LAYERED_EXTRA_BYTES);
    return kinds;
  }

  private static RelievoException mismatch(InputFile file) {
    return file.error(
        "the LASzip record does not match the header's point format; copy or export the file again");
  }

  private static RelievoException unknown(InputFile file, String what) {
    return file.error(
        "LAZ " + what + " is not known for this point format; decompress the file with laszip");
  }

  /**
   * Starts on a chunk.
   *
   * @param wanted the bytes of a record that must be right; the rest may be skipped
   */
  public ChunkDecoder decoder(InputFile file, Chunk chunk, BitSet wanted) {
    return isLayered()
        ? new LayeredChunkDecoder(file, this, chunk, wanted)
        : new PointwiseChunkDecoder(file, this, chunk);
  }

  boolean isChunked() {
    return compressor >= CHUNKED;
  }

  boolean isLayered() {
    return compressor == LAYERED;
  }

  /** The points in each chunk but the last, or 0 where the chunk table gives each count. */
  long chunkPoints() {
    return chunkPoints;
  }

  int recordLength() {
    return recordLength;
  }

  List<Item> items() {
    return items;
  }
}
