package org.relievo.io.internal.las;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.las.laz.Chunk;
import org.relievo.io.internal.las.laz.ChunkDecoder;
import org.relievo.io.internal.las.laz.ChunkIndex;
import org.relievo.io.internal.las.laz.Compression;

/** The records of a LAZ file. Each chunk is a part, and is passed on only once it proves sound. */
final class CompressedRecords implements RecordStore {
  /** A chunk whose records take more is decoded twice, to check it and then to pass it on. */
  private static final int MAX_HELD_BYTES = 32 << 20;

  private final InputFile file;
  private final LasHeader header;
  private final Compression compression;
  private final ChunkIndex index;
  private final long points;
  private final BitSet damagedParts = new BitSet();
  private long lostPoints;

  /** The limit is an offset that the compressed data cannot reach past. */
  CompressedRecords(InputFile file, LasHeader header, Compression compression, long limit) {
    this.file = file;
    this.header = header;
    this.compression = compression;
    index = ChunkIndex.read(file, compression, header.pointsStart(), limit, header.statedPoints());
    points = index.points();
    if (points == 0 && header.statedPoints() > 0) {
      throw file.error(CountWarnings.nothingLeft(header.statedPoints()));
    }
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public int partCount() {
    return index.chunks().size();
  }

  @Override
  public Reader reader(BitSet wanted) {
    return new ChunkReader(wanted);
  }

  @Override
  public synchronized List<String> warnings() {
    long stated = header.statedPoints();
    long found = points - lostPoints;
    if (!damagedParts.isEmpty() && index.chunks().get(damagedParts.nextSetBit(0)).exact()) {
      int count = damagedParts.cardinality();
      return List.of(
          count
              + " of "
              + partCount()
              + " compressed chunks "
              + (count == 1 ? "is" : "are")
              + " damaged and left out: "
              + CountWarnings.both(stated, found)
              + "; copy or download the file again");
    }
    if (found < stated && (index.rebuilt() || lostPoints > 0)) {
      return List.of(CountWarnings.cutOff(stated, found));
    }
    if (found != stated) {
      return List.of(CountWarnings.miscounted(stated, found));
    }
    return index.rebuilt() && found > 0
        ? List.of("the chunk table is missing or damaged, but all " + found + " points were found")
        : List.of();
  }

  @Override
  public synchronized boolean hasLostPoints() {
    return lostPoints > 0 || points < header.statedPoints();
  }

  private synchronized void reportLoss(int part, long lost) {
    if (!damagedParts.get(part)) {
      damagedParts.set(part);
      lostPoints += lost;
    }
    if (lostPoints == points) {
      throw file.error(CountWarnings.nothingLeft(header.statedPoints()));
    }
  }

  private final class ChunkReader implements Reader {
    private final BitSet wanted;
    private final int blockPoints =
        (int) Math.min(points, RecordStore.blockPoints(header.recordLength()));
    private final List<byte[]> blocks = new ArrayList<>();

    ChunkReader(BitSet wanted) {
      this.wanted = wanted;
    }

    @Override
    public void read(int part, Sink sink) {
      Chunk chunk = index.chunks().get(part);
      boolean hold = chunk.points() <= MAX_HELD_BYTES / header.recordLength();
      if (chunk.exact() && !check(chunk, hold)) {
        reportLoss(part, chunk.points());
      } else if (chunk.exact() && hold) {
        for (int i = 0; (long) i * blockPoints < chunk.points(); i++) {
          sink.accept(blocks.get(i), nextCount(chunk, (long) i * blockPoints));
        }
      } else {
        long lost = chunk.points() - stream(chunk, sink);
        if (lost > 0) {
          reportLoss(part, lost);
        }
      }
    }

    /** Decodes a whole chunk, keeping its blocks if asked, and says whether it is sound. */
    private boolean check(Chunk chunk, boolean hold) {
      ChunkDecoder decoder = compression.decoder(file, chunk, wanted);
      for (long done = 0; done < chunk.points(); done += blockPoints) {
        int count = nextCount(chunk, done);
        if (decoder.decode(block(hold ? (int) (done / blockPoints) : 0), count) < count) {
          return false;
        }
      }
      return decoder.isAtEnd();
    }

    /** Passes records on as they are decoded, and returns their number. */
    private long stream(Chunk chunk, Sink sink) {
      ChunkDecoder decoder = compression.decoder(file, chunk, wanted);
      long done = 0;
      while (true) {
        int count = decoder.decode(block(0), nextCount(chunk, done));
        if (count == 0) {
          return done;
        }
        sink.accept(block(0), count);
        done += count;
      }
    }

    private int nextCount(Chunk chunk, long done) {
      return (int) Math.min(blockPoints, chunk.points() - done);
    }

    /** Made one by one, so that memory follows the points decoded and not a stated count. */
    private byte[] block(int number) {
      if (number == blocks.size()) {
        blocks.add(new byte[blockPoints * header.recordLength()]);
      }
      return blocks.get(number);
    }
  }
}
