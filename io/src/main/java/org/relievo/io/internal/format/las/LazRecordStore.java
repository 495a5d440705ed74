package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.format.las.laz.LazChunkDecoder;
import org.relievo.io.internal.format.las.laz.LazChunkTable;
import org.relievo.io.internal.format.las.laz.LazCompression;
import org.relievo.io.internal.source.InputFile;

/** The point records of a LAZ file. Each chunk is a part, and is validated before use. */
final class LazRecordStore extends LasRecordStore {
  /** A chunk larger than this is decoded twice: once to validate it, and once to pass it on. */
  private static final int MAX_BUFFERED_BYTES = 32 << 20;

  /** The chunks, one for each part. */
  final LazChunkTable table;

  private final LazCompression compression;
  private final BitSet damagedParts = new BitSet();
  private long lostPoints;
  private volatile long recountedPoints;
  private volatile boolean endMismatch;

  /** Finds the chunks. The compressed data cannot extend past the file offset {@code limit}. */
  LazRecordStore(InputFile file, LasHeader header, LazCompression compression, long limit) {
    super(file, header);
    this.compression = compression;
    table = new LazChunkTable(compression, header.pointsStart(), limit, stated);
    for (LazChunk chunk : table.chunks()) {
      points += chunk.points();
    }
    if (points == 0 && stated > 0) {
      throw noneReadable();
    }
  }

  @Override
  int partCount() {
    return table.chunks().size();
  }

  @Override
  LasRecordReader reader(BitSet neededBytes) {
    return new LazChunkReader(neededBytes);
  }

  @Override
  synchronized List<String> warnings() {
    long found = points + recountedPoints - lostPoints;
    if (!damagedParts.isEmpty() && table.chunks().get(damagedParts.nextSetBit(0)).exact()) {
      int count = damagedParts.cardinality();
      String verb = count == 1 ? "is" : "are";
      String damage = count + " of " + partCount() + " compressed chunks " + verb + " damaged";
      return List.of(
          damage + " and left out: " + statedAndFound(found) + "; copy or download the file again");
    }
    if (found != stated) {
      return List.of(wrongCount(found, found < stated && (table.rebuilt() || lostPoints > 0)));
    }
    if (endMismatch) {
      return List.of(
          "the compressed points do not end where the file does, so some may be wrong or missing;"
              + " copy or download the file again");
    }
    return table.rebuilt() && found > 0
        ? List.of("the chunk table is missing or damaged, but all " + found + " points were found")
        : List.of();
  }

  @Override
  synchronized boolean hasLostPoints() {
    return lostPoints > 0 || points + recountedPoints < stated;
  }

  private synchronized void reportLoss(int part, long lost) {
    if (!damagedParts.get(part)) {
      damagedParts.set(part);
      lostPoints += lost;
    }
    if (lostPoints == points) {
      throw noneReadable();
    }
  }

  private final class LazChunkReader implements LasRecordReader {
    private final BitSet neededBytes;
    private final List<byte[]> blocks = new ArrayList<>();

    LazChunkReader(BitSet neededBytes) {
      this.neededBytes = neededBytes;
    }

    @Override
    public void read(int part, LasRecordSink sink) {
      LazChunk chunk = table.chunks().get(part);
      if (!chunk.exact()) {
        readUnchecked(part, chunk, sink);
      } else if (check(chunk, (records, count) -> {})) {
        emit(chunk, sink);
      } else {
        LazChunk recounted = table.recount(part);
        if (recounted != null && isValidAndInBounds(recounted)) {
          recountedPoints = recounted.points() - chunk.points();
          emit(recounted, sink);
        } else {
          reportLoss(part, chunk.points());
        }
      }
    }

    private void readUnchecked(int part, LazChunk chunk, LasRecordSink sink) {
      LazChunkDecoder decoder = compression.decoder(chunk, neededBytes);
      long lost = chunk.points() - decode(chunk, decoder, false, sink);
      if (lost > 0) {
        reportLoss(part, lost);
      } else if (!decoder.isAtEnd()) {
        endMismatch = true;
      }
    }

    /** Tells a wrong count from damage, after which positions soon leave the header's bounds. */
    private boolean isValidAndInBounds(LazChunk chunk) {
      QuantizedBounds measured = new QuantizedBounds();
      return check(chunk, (records, count) -> measured.add(records, 0, recordLength, count))
          && measured.isWithinBounds(header);
    }

    /** Decodes a chunk, buffering its records if they fit, and returns whether it is valid. */
    private boolean check(LazChunk chunk, LasRecordSink inspector) {
      LazChunkDecoder decoder = compression.decoder(chunk, neededBytes);
      return decode(chunk, decoder, fitsBuffer(chunk), inspector) == chunk.points()
          && decoder.isAtEnd();
    }

    /** Passes on the chunk that was last checked. */
    private void emit(LazChunk chunk, LasRecordSink sink) {
      if (fitsBuffer(chunk)) {
        for (int i = 0; (long) i * blockPoints < chunk.points(); i++) {
          sink.accept(blocks.get(i), nextCount(chunk, (long) i * blockPoints));
        }
      } else {
        decode(chunk, compression.decoder(chunk, neededBytes), false, sink);
      }
    }

    /** Returns how many records could be decoded. */
    private long decode(LazChunk chunk, LazChunkDecoder decoder, boolean keep, LasRecordSink sink) {
      long done = 0;
      for (int i = 0; done < chunk.points(); i++) {
        // Allocates on demand, so that memory follows the points decoded, not a stated count.
        if (blocks.size() == (keep ? i : 0)) {
          blocks.add(new byte[blockPoints * recordLength]);
        }
        byte[] block = blocks.get(keep ? i : 0);
        int asked = nextCount(chunk, done);
        int count = decoder.decode(block, asked);
        if (count > 0) {
          sink.accept(block, count);
        }
        done += count;
        if (count < asked) {
          break;
        }
      }
      return done;
    }

    private boolean fitsBuffer(LazChunk chunk) {
      return chunk.points() <= MAX_BUFFERED_BYTES / recordLength;
    }

    private int nextCount(LazChunk chunk, long done) {
      return (int) Math.min(blockPoints, chunk.points() - done);
    }
  }
}
