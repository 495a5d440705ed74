package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.las.laz.LazChunk;
import org.relievo.io.internal.format.las.laz.LazChunkWriter;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.Workers;

/**
 * Writes records as COPC 1.0: LAZ in which each chunk is a node of an octree. The records are kept,
 * in a temporary file beyond memory, until their bounds are known. The levels are then written from
 * the finest, so the coarse ones lie together at the end, next to the hierarchy.
 *
 * <p>It shares no code with the window's index, whose cells are not COPC's cubes, and whose levels
 * depend on the order in which threads read.
 */
final class CopcPointWriter implements LasPointWriter {
  static final int LAST_FORMAT = 8;

  private static final int INFO_BYTES = 160;

  /** About what a thread needs to sort a block or to encode a node. */
  private static final int THREAD_BYTES = 16 << 20;

  private final ExportJob job;
  private final Workers workers;
  private final LazChunkWriter chunks;
  private final RecordSpill spill;

  CopcPointWriter(ExportJob job, LasRecordLayout layout, List<String> warnings) {
    this.job = job;
    long memory = Math.min(job.memory().forSorting(), job.memory().forOutOfCore() / 2);
    workers =
        new Workers((int) Math.max(1, Math.min(job.workers().threads(), memory / THREAD_BYTES)));
    chunks = new LazChunkWriter(job.file(), layout.format, layout.length, LazChunkWriter.VARIABLE);
    // The system's temporary folder is often small, or in memory.
    SpillStore store = new SpillStore(memory, job.file().temporaryPath().getParent());
    spill = new RecordSpill(store, layout.length);
    if (LasRecordLayout.lasInputs(job).stream()
        .anyMatch(las -> las.header.pointFormat() < LasPointFormats.FIRST_EXTENDED)) {
      job.progress()
          .inform(
              "COPC needs point format "
                  + layout.format
                  + ", which stores scan angles in steps of 0.006 degrees");
    }
    if (job.attributeNames().contains("wave_packet_offset")) {
      warnings.add(
          "COPC has no point format with waveform packets, so their fields are written as extra bytes; LAZ keeps the format");
    }
  }

  @Override
  public List<OutputVlr> leadingRecords() {
    return List.of(
        OutputVlr.of(Vlr.COPC, Vlr.COPC_INFO, "COPC info", new byte[INFO_BYTES]),
        LazPointWriter.laszipRecord(chunks));
  }

  @Override
  public void start() {
    chunks.start();
  }

  @Override
  public void append(ByteArrayBuilder records) {
    spill.append(records.array(), records.size());
    records.clear();
  }

  @Override
  public List<OutputVlr> finish(QuantizedBounds bounds, List<QuantizationGrid> grids) {
    OutputFile file = job.file();
    CopcCube cube = new CopcCube(bounds, grids);
    CopcNode root;
    List<CopcNodeEncoder> encoders;
    try {
      root = new CopcPartitioner(spill, cube).partition(workers, job.progress());
      encoders = encodeLevels(root, cube);
    } catch (OutOfMemoryError e) {
      throw new RelievoException(
          file.path()
              + ": out of memory for the octree; write LAZ, or give Java more with RELIEVO_JAVA_OPTIONS=-Xmx8g",
          e);
    }
    List<LazChunk> written = chunks.finish();
    CopcHierarchyWriter hierarchy =
        new CopcHierarchyWriter(root, written, file.size() + Vlr.headerBytes(true));

    ByteBuffer info = ByteBuffer.allocate(INFO_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    info.putDouble(cube.center(0)).putDouble(cube.center(1)).putDouble(cube.center(2));
    info.putDouble(cube.side / 2).putDouble(cube.spacing());
    info.putLong(hierarchy.rootPage.start()).putLong(hierarchy.rootPage.length());
    double minTime = encoders.stream().mapToDouble(each -> each.minTime).min().orElseThrow();
    double maxTime = encoders.stream().mapToDouble(each -> each.maxTime).max().orElseThrow();
    if (minTime <= maxTime) {
      info.putDouble(minTime).putDouble(maxTime);
    }
    file.writeAt(LasHeaderWriter.SIZE + Vlr.headerBytes(false), info.clear());

    byte[] pages = hierarchy.payload();
    Vlr record = new Vlr(Vlr.COPC, Vlr.COPC_HIERARCHY, "COPC hierarchy", true, 0, pages.length);
    return List.of(new OutputVlr(record, null, pages));
  }

  /** Writes every node's chunk, and returns the threads' encoders. */
  private List<CopcNodeEncoder> encodeLevels(CopcNode root, CopcCube cube) {
    Deque<List<CopcNode>> levels = new ArrayDeque<>();
    for (List<CopcNode> level = List.of(root); !level.isEmpty(); ) {
      levels.addFirst(level);
      level = level.stream().flatMap(node -> node.children.stream()).toList();
    }
    int total = levels.stream().mapToInt(List::size).sum();
    Queue<CopcNodeEncoder> idle = new ConcurrentLinkedQueue<>();
    int numbered = 0;
    for (List<CopcNode> level : levels) {
      for (CopcNode node : level) {
        node.chunk = numbered++;
      }
      workers.forEach(
          level.size(),
          i -> {
            job.progress().report("Compressing", level.get(i).chunk, total);
            CopcNodeEncoder used = idle.poll();
            CopcNodeEncoder encoder =
                used != null ? used : new CopcNodeEncoder(spill, cube, chunks);
            encoder.encode(level.get(i));
            idle.add(encoder);
          });
    }
    return new ArrayList<>(idle);
  }

  @Override
  public void close() {
    spill.close();
  }
}
