package org.relievo.io.internal.format.las.laz;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.source.InputFile;

/** Recovers chunk offsets and point counts by scanning, if the chunk table or header is wrong. */
record LazChunkRecovery(InputFile file, LazCompression compression) {
  /** This many trailing zeros are padding. An encoder closes a stream with only two or three. */
  private static final int MIN_ZERO_FILL = 64;

  private static final int MAX_CHUNKS = 1 << 21;
  private static final int BLOCK_BYTES = 64 << 10;

  /** Finds the chunks from an offset on, up to the first that is damaged or truncated. */
  List<LazChunk> findAll(long start, long limit, long statedPoints) {
    if (compression.isLayered()) {
      return followHeaders(start, limit);
    }
    if (compression.chunkPoints() == 0) {
      throw file.error(
          "the chunk table is missing or damaged, and the points cannot be found without it;"
              + " copy or download the file again");
    }
    long end = withoutZeroFill(start, limit);
    return decodeThrough(start, end, statedPoints == 0 ? Long.MAX_VALUE : statedPoints);
  }

  /**
   * Finds the point count of the last chunk, which a table of fixed-size chunks omits.
   *
   * @param remainder the header's count minus the points of the other chunks
   */
  LazChunk countLast(LazChunk last, long remainder) {
    long points = remainder;
    if (compression.isLayered()) {
      LayeredChunkHeader header = LayeredChunkHeader.read(compression, last.start(), last.end());
      points = header != null && isValidCount(header.points()) ? header.points() : remainder;
    } else if (!isValidCount(remainder)) {
      return recount(last);
    }
    return isValidCount(points) ? new LazChunk(last.start(), last.end(), points, true) : last;
  }

  /** Counts a pointwise chunk's points by decoding until its bytes are used up. */
  LazChunk recount(LazChunk chunk) {
    LazChunkDecoder decoder = new PointwiseChunkDecoder(compression, chunk);
    byte[] record = new byte[compression.recordLength()];
    long points = 0;
    while (isValidCount(points + 1) && !decoder.isAtEnd() && decoder.decode(record, 1) == 1) {
      points++;
    }
    return points > 0 ? new LazChunk(chunk.start(), chunk.end(), points, true) : chunk;
  }

  void add(List<LazChunk> chunks, LazChunk chunk) {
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
  private List<LazChunk> followHeaders(long first, long limit) {
    List<LazChunk> chunks = new ArrayList<>();
    long start = first;
    while (true) {
      LayeredChunkHeader header = LayeredChunkHeader.read(compression, start, limit);
      if (header == null || header.end() > limit || !isValidCount(header.points())) {
        return chunks;
      }
      add(chunks, new LazChunk(start, header.end(), header.points(), true));
      start = header.end();
    }
  }

  /** Finds pointwise chunks by decoding them, which is the only way to find where each ends. */
  private List<LazChunk> decodeThrough(long first, long limit, long maxPoints) {
    List<LazChunk> chunks = new ArrayList<>();
    long start = first;
    for (long remaining = maxPoints; remaining > 0; remaining -= compression.chunkPoints()) {
      long expected = Math.min(remaining, compression.chunkPoints());
      PointwiseChunkDecoder decoder =
          new PointwiseChunkDecoder(compression, new LazChunk(start, limit, expected, false));
      long points = skip(decoder, expected);
      long end = decoder.position();
      if (points < expected && points > 0 && end == limit) {
        add(chunks, new LazChunk(start, limit, points, false));
      }
      if (points < expected || file.read(end - Short.BYTES, Short.BYTES).getShort() != 0) {
        break;
      }
      add(chunks, new LazChunk(start, end, points, true));
      start = end;
    }
    return chunks;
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
  long withoutZeroFill(long start, long limit) {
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
