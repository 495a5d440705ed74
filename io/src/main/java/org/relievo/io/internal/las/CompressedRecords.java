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
  private long recountedPoints;
  private boolean endsOutOfStep;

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

  /** One for each part. */
  List<Chunk> chunks() {
    return index.chunks();
  }

  @Override
  public Reader reader(BitSet wanted) {
    return new ChunkReader(wanted);
  }

  @Override
  public synchronized List<String> warnings() {
    long stated = header.statedPoints();
    long found = points + recountedPoints - lostPoints;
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
    if (endsOutOfStep) {
      return List.of(
          "the compressed points do not end where the file does, so some may be wrong or missing;"
              + " copy or download the file again");
    }
    return index.rebuilt() && found > 0
        ? List.of("the chunk table is missing or damaged, but all " + found + " points were found")
        : List.of();
  }

  @Override
  public synchronized boolean hasLostPoints() {
    return lostPoints > 0 || points + recountedPoints < header.statedPoints();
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

  private synchronized void reportRecount(long difference) {
    recountedPoints = difference;
  }

  private synchronized void reportOutOfStep() {
    endsOutOfStep = true;
  }

  private final class ChunkReader implements Reader {
    private final BitSet wanted;
    private final int blockPoints = RecordStore.blockPoints(header.recordLength());
    private final List<byte[]> blocks = new ArrayList<>();

    ChunkReader(BitSet wanted) {
      this.wanted = wanted;
    }

    @Override
    public void read(int part, Sink sink) {
      Chunk chunk = index.chunks().get(part);
      if (!chunk.exact()) {
        readUnchecked(part, chunk, sink);
      } else if (check(chunk, (records, count) -> {})) {
        passOn(chunk, sink);
      } else {
        Chunk recounted = index.recount(file, compression, part);
        if (recounted != null && isSoundAndInBounds(recounted)) {
          reportRecount(recounted.points() - chunk.points());
          passOn(recounted, sink);
        } else {
          reportLoss(part, chunk.points());
        }
      }
    }

    private void readUnchecked(int part, Chunk chunk, Sink sink) {
      ChunkDecoder decoder = compression.decoder(file, chunk, wanted);
      long lost = chunk.points() - decode(chunk, decoder, false, sink);
      if (lost > 0) {
        reportLoss(part, lost);
      } else if (!decoder.isAtEnd()) {
        reportOutOfStep();
      }
    }

    /** Tells a wrong count from damage, after which positions soon leave the header's bounds. */
    private boolean isSoundAndInBounds(Chunk chunk) {
      BoundsCheck.Extent extent = new BoundsCheck.Extent();
      return check(chunk, (records, count) -> extent.add(records, header.recordLength(), count))
          && extent.isWithinBounds(header);
    }

    /** Decodes a whole chunk, keeping its blocks if they fit, and says whether it is sound. */
    private boolean check(Chunk chunk, Sink inspector) {
      ChunkDecoder decoder = compression.decoder(file, chunk, wanted);
      return decode(chunk, decoder, fits(chunk), inspector) == chunk.points() && decoder.isAtEnd();
    }

    /** Passes on the chunk that was last checked. */
    private void passOn(Chunk chunk, Sink sink) {
      if (fits(chunk)) {
        for (int i = 0; (long) i * blockPoints < chunk.points(); i++) {
          sink.accept(blocks.get(i), nextCount(chunk, (long) i * blockPoints));
        }
      } else {
        decode(chunk, compression.decoder(file, chunk, wanted), false, sink);
      }
    }

    /** Returns how many records could be decoded. */
    private long decode(Chunk chunk, ChunkDecoder decoder, boolean keepBlocks, Sink sink) {
      long done = 0;
      for (int i = 0; done < chunk.points(); i++) {
        byte[] block = block(keepBlocks ? i : 0);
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

    private boolean fits(Chunk chunk) {
      return chunk.points() <= MAX_HELD_BYTES / header.recordLength();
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
