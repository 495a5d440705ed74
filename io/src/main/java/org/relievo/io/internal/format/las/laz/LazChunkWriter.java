package org.relievo.io.internal.format.las.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.format.las.laz.LazItem.LazItemType;
import org.relievo.io.internal.format.las.laz.RangeEncoder.IntegerEncoder;
import org.relievo.io.internal.util.OutputFile;

/**
 * Writes the point data of a LAZ file: its chunks, which threads may deliver in any order, and then
 * the chunk table.
 */
public final class LazChunkWriter {
  /** The chunk size of a file whose table has each chunk's count of points. */
  public static final int VARIABLE = -1;

  private record EncodedChunk(byte[] bytes, int points) {}

  private final OutputFile file;
  private final boolean layered;
  private final int recordLength;
  private final int chunkPoints;
  private final List<LazItem> items = new ArrayList<>();
  private final Map<Integer, EncodedChunk> waiting = new HashMap<>();
  private final List<LazChunk> written = new ArrayList<>();
  private long start;

  /** A writer of chunks that have this many points, except the last; or {@link #VARIABLE}. */
  public LazChunkWriter(OutputFile file, int pointFormat, int recordLength, int chunkPoints) {
    this.file = file;
    this.recordLength = recordLength;
    this.chunkPoints = chunkPoints;
    List<LazItemType> types = LazCompression.itemTypesOf(pointFormat);
    layered = types.get(0) == LazItemType.POINT14;
    int offset = 0;
    for (LazItemType type : types) {
      int size = type.size == 0 ? recordLength - offset : type.size;
      if (size > 0) {
        int version = layered ? 3 : type == LazItemType.WAVE_PACKET ? 1 : 2;
        items.add(new LazItem(type, offset, size, version));
      }
      offset += size;
    }
  }

  /** The payload of the LASzip record, which tells a reader how the points are compressed. */
  public byte[] laszipRecord() {
    byte[] bytes = new byte[LazCompression.ITEMS_AT + LazCompression.ITEM_BYTES * items.size()];
    ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    record.putShort((short) (layered ? LazCompression.LAYERED : LazCompression.CHUNKED));
    // The arithmetic coder, the format of LASzip 3.4.3, and no options.
    record.putShort((short) 0).put((byte) 3).put((byte) 4).putShort((short) 3).putInt(0);
    // The count and offset of special records are unused.
    record.putInt(chunkPoints).putLong(-1).putLong(-1).putShort((short) items.size());
    for (LazItem item : items) {
      record.putShort((short) item.type().type).putShort((short) item.size());
      record.putShort((short) item.version());
    }
    return bytes;
  }

  public LazChunkEncoder newEncoder() {
    return layered
        ? new LayeredChunkEncoder(items, recordLength)
        : new PointwiseChunkEncoder(items, recordLength);
  }

  /** Starts the point data at the end of the file, with room for the offset of the table. */
  public synchronized void start() {
    start = file.size();
    file.append(buffer(Long.BYTES));
  }

  /** Writes a chunk once all with lower numbers are written. One without points is skipped. */
  public synchronized void add(int number, byte[] bytes, int points) {
    waiting.put(number, new EncodedChunk(bytes, points));
    for (EncodedChunk next; (next = waiting.remove(written.size())) != null; ) {
      long at = file.size();
      file.append(ByteBuffer.wrap(next.bytes));
      written.add(new LazChunk(at, file.size(), next.points, true));
    }
  }

  /** Writes the chunk table, and returns the chunks by their numbers. */
  public synchronized List<LazChunk> finish() {
    List<LazChunk> chunks = written.stream().filter(chunk -> chunk.points() > 0).toList();
    RangeEncoder table = new RangeEncoder();
    table.setInt(table.skip(Integer.BYTES), 0);
    table.setInt(table.skip(Integer.BYTES), chunks.size());
    if (!chunks.isEmpty()) {
      table.startStream();
      IntegerEncoder entries = table.integers(32, 2);
      LazChunk last = new LazChunk(0, 0, 0, true);
      for (LazChunk chunk : chunks) {
        if (chunkPoints == VARIABLE) {
          entries.put((int) last.points(), (int) chunk.points(), 0);
        }
        entries.put((int) (last.end() - last.start()), (int) (chunk.end() - chunk.start()), 1);
        last = chunk;
      }
      table.endStream();
    }
    file.writeAt(start, buffer(Long.BYTES).putLong(0, file.size()));
    file.append(ByteBuffer.wrap(table.take()));
    return List.copyOf(written);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
