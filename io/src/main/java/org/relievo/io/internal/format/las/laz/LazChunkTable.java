package org.relievo.io.internal.format.las.laz;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.laz.EntropyDecoder.IntegerDecoder;
import org.relievo.io.internal.source.InputFile;

/**
 * The position and point count of each chunk of a LAZ file. They come from its chunk table, or from
 * a scan of the data if the table or the header is wrong.
 */
public final class LazChunkTable {
  /** This many trailing zeros are padding. An encoder closes a stream with only two or three. */
  private static final int MIN_ZERO_FILL = 64;

  private static final int MAX_CHUNKS = 1 << 21;
  private static final int BLOCK_BYTES = 64 << 10;

  private final InputFile file;
  private final LazCompression compression;
  private final List<LazChunk> chunks = new ArrayList<>();
  private boolean rebuilt;

  /**
   * Finds the chunks between two file offsets. The header's count of points is used only where
   * nothing else gives one.
   */
  public LazChunkTable(LazCompression compression, long start, long limit, long statedPoints) {
    this.compression = compression;
    file = compression.file();
    long first = start + Long.BYTES;
    if (!compression.isChunked()) {
      if (statedPoints != 0) {
        add(new LazChunk(start, withoutZeroFill(start, limit), statedPoints, false));
      }
      return;
    }
    if (first > limit) {
      rebuilt = statedPoints > 0;
      return;
    }
    long table = file.read(start, Long.BYTES).getLong();
    if (table == -1) {
      // A writer that could not seek put the offset at the end of the file instead.
      table = file.read(file.size() - Long.BYTES, Long.BYTES).getLong();
    }
    // A table starts with its version, which is 0.
    boolean inFile = table >= first && table <= file.size() - 2 * Integer.BYTES;
    if (!inFile || file.read(table, Integer.BYTES).getInt() != 0) {
      scan(first, limit, statedPoints);
    } else if (!readTable(first, table)) {
      scan(first, table, statedPoints);
    } else if (compression.chunkPoints() > 0 && !chunks.isEmpty()) {
      LazChunk last = chunks.remove(chunks.size() - 1);
      add(countLast(last, statedPoints - compression.chunkPoints() * chunks.size()));
    }
  }

  public List<LazChunk> chunks() {
    return chunks;
  }

  /** Whether the file's table was unusable, so that the chunks had to be searched for. */
  public boolean rebuilt() {
    return rebuilt;
  }

  /**
   * Recounts a chunk whose count came from the header alone, by finding the count that consumes its
   * bytes. Returns null for other chunks. Damaged data often has such a count too, so the caller
   * must still validate the chunk.
   */
  public @Nullable LazChunk recount(int index) {
    boolean fromHeader =
        index == chunks.size() - 1 && !compression.isLayered() && compression.chunkPoints() > 0;
    return fromHeader ? countByDecoding(chunks.get(index)) : null;
  }

  /** Reads the table, and returns whether its chunks exactly fill the space before it. */
  private boolean readTable(long first, long table) {
    long count = Integer.toUnsignedLong(file.read(table + Integer.BYTES, Integer.BYTES).getInt());
    if (count == 0 || count > (table - first) / compression.recordLength() + 1) {
      return table == first;
    }
    long start = first;
    try {
      IntegerDecoder entries =
          new RangeDecoder(file, table + 2 * Integer.BYTES, file.size(), BLOCK_BYTES)
              .integers(32, 2);
      int points = (int) compression.chunkPoints();
      int size = 0;
      for (long i = 0; i < count; i++) {
        points = compression.chunkPoints() == 0 ? entries.next(points, 0) : points;
        size = entries.next(size, 1);
        long end = start + Integer.toUnsignedLong(size);
        if (end > table) {
          return false;
        }
        // Some writers close with an empty chunk.
        if (points != 0 && end - start > compression.recordLength()) {
          add(new LazChunk(start, end, Integer.toUnsignedLong(points), true));
        }
        start = end;
      }
    } catch (CorruptLazException e) {
      return false;
    }
    return start == table;
  }

  /** Scans for chunks from an offset on, up to the first that is damaged or truncated. */
  private void scan(long start, long limit, long statedPoints) {
    if (file.isRemote()) {
      throw file.error(
          "the file is cut off or its chunk table is damaged, so it cannot be read in parts; download it, and open the copy");
    }
    rebuilt = true;
    chunks.clear();
    if (compression.isLayered()) {
      followHeaders(start, limit);
    } else if (compression.chunkPoints() == 0) {
      throw file.error(
          "the chunk table is missing or damaged, and the points cannot be found without it;"
              + " copy or download the file again");
    } else {
      long end = withoutZeroFill(start, limit);
      decodeThrough(start, end, statedPoints == 0 ? Long.MAX_VALUE : statedPoints);
    }
  }

  /**
   * Finds the point count of the last chunk, which a table of fixed-size chunks omits.
   *
   * @param remainder the header's count minus the points of the other chunks
   */
  private LazChunk countLast(LazChunk last, long remainder) {
    long points = remainder;
    if (compression.isLayered()) {
      LayeredChunkHeader header = LayeredChunkHeader.read(compression, last.start(), last.end());
      points = header != null && isValidCount(header.points()) ? header.points() : remainder;
    } else if (!isValidCount(remainder)) {
      return countByDecoding(last);
    }
    return isValidCount(points) ? new LazChunk(last.start(), last.end(), points, true) : last;
  }

  /** Counts a pointwise chunk's points by decoding until its bytes are used up. */
  private LazChunk countByDecoding(LazChunk chunk) {
    LazChunkDecoder decoder =
        new PointwiseChunkDecoder(compression, chunk, compression.entropyDecoder());
    byte[] record = new byte[compression.recordLength()];
    long points = 0;
    while (isValidCount(points + 1) && !decoder.isAtEnd() && decoder.decode(record, 1) == 1) {
      points++;
    }
    return points > 0 ? new LazChunk(chunk.start(), chunk.end(), points, true) : chunk;
  }

  private void add(LazChunk chunk) {
    if (chunks.size() == MAX_CHUNKS) {
      throw file.error(
          "the file has more than " + MAX_CHUNKS + " chunks; compress it again with larger ones");
    }
    chunks.add(chunk);
  }

  private boolean isValidCount(long points) {
    return points > 0 && (compression.chunkPoints() == 0 || points <= compression.chunkPoints());
  }

  /** Finds layered chunks by their stated lengths. A truncated one lacks fields, and is dropped. */
  private void followHeaders(long start, long limit) {
    while (true) {
      LayeredChunkHeader header = LayeredChunkHeader.read(compression, start, limit);
      if (header == null || header.end() > limit || !isValidCount(header.points())) {
        return;
      }
      add(new LazChunk(start, header.end(), header.points(), true));
      start = header.end();
    }
  }

  /** Finds pointwise chunks by decoding them, which is the only way to find where each ends. */
  private void decodeThrough(long start, long limit, long maxPoints) {
    for (long remaining = maxPoints; remaining > 0; remaining -= compression.chunkPoints()) {
      long expected = Math.min(remaining, compression.chunkPoints());
      PointwiseChunkDecoder decoder =
          new PointwiseChunkDecoder(
              compression,
              new LazChunk(start, limit, expected, false),
              compression.entropyDecoder());
      long points = skip(decoder, expected);
      long end = decoder.position();
      if (points < expected && points > 0 && end == limit) {
        add(new LazChunk(start, limit, points, false));
      }
      if (points < expected || file.read(end - Short.BYTES, Short.BYTES).getShort() != 0) {
        break;
      }
      add(new LazChunk(start, end, points, true));
      start = end;
    }
  }

  private long skip(LazChunkDecoder decoder, long points) {
    int blockPoints = BLOCK_BYTES / compression.recordLength();
    byte[] records = new byte[BLOCK_BYTES];
    long done = 0;
    int decoded;
    do {
      decoded = decoder.decode(records, (int) Math.min(blockPoints, points - done));
      done += decoded;
    } while (decoded == blockPoints);
    return done;
  }

  /** Trims the zeros left by an interrupted download, which would decode as endless points. */
  private long withoutZeroFill(long start, long limit) {
    long end = limit;
    while (end > start) {
      int length = (int) Math.min(end - start, BLOCK_BYTES);
      byte[] bytes = file.read(end - length, length).array();
      for (int i = length - 1; i >= 0; i--, end--) {
        if (bytes[i] != 0) {
          return limit - end < MIN_ZERO_FILL ? limit : end;
        }
      }
    }
    return start;
  }
}
