package org.relievo.io.internal.format.las.laz;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.las.laz.LazItem.LazItemType;
import org.relievo.io.internal.source.InputFile;

/**
 * A LAZ file with its compression parameters, from its LASzip record.
 *
 * @param chunkPoints the points in each chunk but the last; 0 if the chunk table has each count
 */
public record LazCompression(
    InputFile file, int compressor, long chunkPoints, int recordLength, List<LazItem> items) {
  private static final int NONE = 0;
  static final int CHUNKED = 2;
  static final int LAYERED = 3;
  static final int ITEMS_AT = 34;
  static final int ITEM_BYTES = 6;

  /** Reads a LASzip record and checks it against the header. Null means uncompressed points. */
  public static @Nullable LazCompression parse(
      InputFile file, byte[] record, int pointFormat, int recordLength) {
    if (record.length < ITEMS_AT) {
      throw mismatch(file);
    }
    int compressor = LazBytes.uint16(record, 0);
    if (compressor == NONE) {
      return null;
    }
    int coder = LazBytes.uint16(record, 2);
    if (coder != 0 || compressor > LAYERED || (compressor == LAYERED) != (pointFormat >= 6)) {
      throw unknown(file, "compressor " + compressor + " with coder " + coder);
    }
    // The mark for chunks of varying size is -1, but some writers put 0.
    int stated = LazBytes.int32(record, 12);
    long chunkPoints = stated == -1 ? 0 : Integer.toUnsignedLong(stated);
    List<LazItem> items = parseItems(file, record, itemTypesOf(pointFormat), recordLength);
    return new LazCompression(file, compressor, chunkPoints, recordLength, items);
  }

  private static List<LazItem> parseItems(
      InputFile file, byte[] record, List<LazItemType> types, int recordLength) {
    int count = LazBytes.uint16(record, ITEMS_AT - 2);
    if (count < types.size() - 1 || record.length < ITEMS_AT + ITEM_BYTES * count) {
      throw mismatch(file);
    }
    List<LazItem> items = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < count; i++) {
      int at = ITEMS_AT + ITEM_BYTES * i;
      LazItemType type = types.get(Math.min(i, types.size() - 1));
      int size = LazBytes.uint16(record, at + 2);
      boolean sizeFits = type.size == 0 ? size > 0 : size == type.size;
      offset += size;
      if (LazBytes.uint16(record, at) != type.type || !sizeFits || offset > recordLength) {
        throw mismatch(file);
      }
      LazItem item = new LazItem(type, offset - size, size, LazBytes.uint16(record, at + 4));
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

  /** A point format's item types in order, followed by the type of its extra bytes. */
  static List<LazItemType> itemTypesOf(int pointFormat) {
    List<LazItemType> types = new ArrayList<>();
    types.add(pointFormat < 6 ? LazItemType.POINT10 : LazItemType.POINT14);
    types.addAll(
        switch (pointFormat) {
          case 1 -> List.of(LazItemType.TIME);
          case 2 -> List.of(LazItemType.RGB);
          case 3 -> List.of(LazItemType.TIME, LazItemType.RGB);
          case 4 -> List.of(LazItemType.TIME, LazItemType.WAVE_PACKET);
          case 5 -> List.of(LazItemType.TIME, LazItemType.RGB, LazItemType.WAVE_PACKET);
          case 7 -> List.of(LazItemType.LAYERED_RGB);
          case 8 -> List.of(LazItemType.LAYERED_RGB_INFRARED);
          case 9 -> List.of(LazItemType.LAYERED_WAVE_PACKET);
          case 10 -> List.of(LazItemType.LAYERED_RGB_INFRARED, LazItemType.LAYERED_WAVE_PACKET);
          default -> List.of();
        });
    types.add(pointFormat < 6 ? LazItemType.EXTRA_BYTES : LazItemType.LAYERED_EXTRA_BYTES);
    return types;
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
   * Creates a decoder for a chunk.
   *
   * @param neededBytes the offsets in a record that must be decoded; the rest may be skipped
   */
  public LazChunkDecoder decoder(LazChunk chunk, BitSet neededBytes) {
    return decoder(chunk, neededBytes, entropyDecoder());
  }

  LazChunkDecoder decoder(LazChunk chunk, BitSet neededBytes, EntropyDecoderType entropy) {
    return isLayered()
        ? new LayeredChunkDecoder(this, chunk, neededBytes, entropy)
        : new PointwiseChunkDecoder(this, chunk, entropy);
  }

  /**
   * Chooses laszip4j's decoder if an item is of version 1, since a chunk's items share a stream.
   */
  EntropyDecoderType entropyDecoder() {
    for (LazItem item : items) {
      if (item.version() == 1) {
        return EntropyDecoderType.LASZIP4J;
      }
    }
    return EntropyDecoderType.OWN;
  }

  boolean isChunked() {
    return compressor >= CHUNKED;
  }

  boolean isLayered() {
    return compressor == LAYERED;
  }
}
