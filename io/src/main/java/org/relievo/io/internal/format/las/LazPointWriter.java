package org.relievo.io.internal.format.las;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.las.laz.LazChunkEncoder;
import org.relievo.io.internal.format.las.laz.LazChunkWriter;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.Workers;

/**
 * Writes records as LAZ. They are cut into chunks of a fixed size as they arrive, and any thread
 * compresses a full one. So the file depends on neither the threads nor the inputs' parts.
 */
final class LazPointWriter implements LasPointWriter {
  /** LASzip's chunk size. */
  private static final int CHUNK_POINTS = 50_000;

  /** Very long records get fewer points in a chunk. */
  private static final int MAX_CHUNK_BYTES = 16 << 20;

  private final Workers allWorkers;
  private final LazChunkWriter chunks;
  private final int recordLength;
  private final int chunkPoints;
  private final Queue<ChunkBuffer> full = new ConcurrentLinkedQueue<>();
  private final Queue<ChunkBuffer> free = new ConcurrentLinkedQueue<>();
  private @Nullable ChunkBuffer filling;
  private int started;

  /** The records of one chunk, and an encoder for them. */
  private final class ChunkBuffer {
    final byte[] records = new byte[chunkPoints * recordLength];
    final LazChunkEncoder encoder = chunks.newEncoder();
    int number;
    int size;
  }

  LazPointWriter(ExportJob job, LasRecordLayout layout) {
    allWorkers = job.workers();
    recordLength = layout.length;
    chunkPoints = Math.min(CHUNK_POINTS, MAX_CHUNK_BYTES / recordLength);
    chunks = new LazChunkWriter(job.file(), layout.format, recordLength, chunkPoints);
  }

  static OutputVlr laszipRecord(LazChunkWriter chunks) {
    return OutputVlr.of(Vlr.LASZIP, Vlr.COMPRESSION, "LAZ compression", chunks.laszipRecord());
  }

  @Override
  public List<OutputVlr> leadingRecords() {
    return List.of(laszipRecord(chunks));
  }

  @Override
  public void start() {
    chunks.start();
  }

  @Override
  public void append(ByteArrayBuilder records) {
    for (int done = 0; done < records.size(); ) {
      ChunkBuffer chunk = filling != null ? filling : nextChunk();
      int length = Math.min(records.size() - done, chunk.records.length - chunk.size);
      System.arraycopy(records.array(), done, chunk.records, chunk.size, length);
      chunk.size += length;
      done += length;
      filling = chunk.size < chunk.records.length ? chunk : null;
      if (filling == null) {
        full.add(chunk);
      }
    }
    records.clear();
  }

  private ChunkBuffer nextChunk() {
    ChunkBuffer used = free.poll();
    ChunkBuffer chunk = used != null ? used : new ChunkBuffer();
    chunk.number = started++;
    chunk.size = 0;
    return chunk;
  }

  @Override
  public void compress(Workers workers) {
    workers.forEach(
        full.size(),
        task -> {
          ChunkBuffer chunk = full.poll();
          if (chunk != null) {
            int count = chunk.size / recordLength;
            chunks.add(chunk.number, chunk.encoder.encode(chunk.records, count), count);
            free.add(chunk);
          }
        });
  }

  @Override
  public List<OutputVlr> finish(QuantizedBounds bounds, List<QuantizationGrid> grids) {
    if (filling != null) {
      full.add(filling);
    }
    compress(allWorkers);
    chunks.finish();
    return List.of();
  }
}
