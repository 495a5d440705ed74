package org.relievo.io.internal.format.las.laz;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.source.InputFile;

/**
 * The chunk table of a LAZ file, which gives the position and point count of each chunk.
 *
 * @param rebuilt whether the chunk table was unusable, so that the chunks had to be searched for
 */
public record LazChunkTable(List<LazChunk> chunks, boolean rebuilt) {
  /**
   * Finds the chunks.
   *
   * @param start the offset of the point data
   * @param limit an offset that the point data cannot reach past
   * @param statedPoints the header's count, which is used only where nothing else gives one
   */
  public static LazChunkTable read(
      LazCompression compression, long start, long limit, long statedPoints) {
    InputFile file = compression.file();
    LazChunkRecovery search = new LazChunkRecovery(file, compression);
    if (!compression.isChunked()) {
      LazChunk all = new LazChunk(start, search.withoutZeroFill(start, limit), statedPoints, false);
      return new LazChunkTable(statedPoints == 0 ? List.of() : List.of(all), false);
    }
    long first = start + Long.BYTES;
    if (first > limit) {
      return new LazChunkTable(List.of(), statedPoints > 0);
    }
    long table = file.read(start, Long.BYTES).getLong();
    if (table == -1) {
      // A writer that could not seek put the offset at the end of the file instead.
      table = file.read(file.size() - Long.BYTES, Long.BYTES).getLong();
    }
    if (!startsTable(file, table, first)) {
      return new LazChunkTable(search.findAll(first, limit, statedPoints), true);
    }
    List<LazChunk> chunks = readTable(search, first, table);
    if (chunks == null) {
      return new LazChunkTable(search.findAll(first, table, statedPoints), true);
    }
    if (compression.chunkPoints() > 0 && !chunks.isEmpty()) {
      LazChunk last = chunks.remove(chunks.size() - 1);
      chunks.add(search.countLast(last, statedPoints - compression.chunkPoints() * chunks.size()));
    }
    return new LazChunkTable(chunks, false);
  }

  /**
   * Recounts a chunk whose count came from the header alone, by finding the count that consumes its
   * bytes. Returns null for other chunks. Damaged data often has such a count too, so the caller
   * must still validate the chunk.
   */
  public @Nullable LazChunk recount(LazCompression compression, int index) {
    boolean fromHeader =
        index == chunks.size() - 1 && !compression.isLayered() && compression.chunkPoints() > 0;
    LazChunkRecovery search = new LazChunkRecovery(compression.file(), compression);
    return fromHeader ? search.recount(chunks.get(index)) : null;
  }

  public long points() {
    long points = 0;
    for (LazChunk chunk : chunks) {
      points += chunk.points();
    }
    return points;
  }

  /** A table starts with its version, which is 0. */
  private static boolean startsTable(InputFile file, long table, long first) {
    return table >= first
        && table <= file.size() - 2 * Integer.BYTES
        && file.read(table, Integer.BYTES).getInt() == 0;
  }

  /** Reads the table. Returns null unless its chunks exactly fill the space before it. */
  private static @Nullable List<LazChunk> readTable(
      LazChunkRecovery search, long first, long table) {
    InputFile file = search.file();
    LazCompression compression = search.compression();
    long count = Integer.toUnsignedLong(file.read(table + Integer.BYTES, Integer.BYTES).getInt());
    List<LazChunk> chunks = new ArrayList<>();
    if (count == 0 || count > (table - first) / compression.recordLength() + 1) {
      return table == first ? chunks : null;
    }
    long start = first;
    try {
      IntegerDecoder entries =
          new EntropyDecoder(file, table + 2 * Integer.BYTES, file.size()).integers(32, 2);
      int points = (int) compression.chunkPoints();
      int size = 0;
      for (long i = 0; i < count; i++) {
        points = compression.chunkPoints() == 0 ? entries.next(points, 0) : points;
        size = entries.next(size, 1);
        long end = start + Integer.toUnsignedLong(size);
        if (end > table) {
          return null;
        }
        // Some writers close with an empty chunk.
        if (points != 0 && end - start > compression.recordLength()) {
          search.add(chunks, new LazChunk(start, end, Integer.toUnsignedLong(points), true));
        }
        start = end;
      }
    } catch (CorruptLazException e) {
      return null;
    }
    return start == table ? chunks : null;
  }
}
