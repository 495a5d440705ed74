package org.relievo.io.internal.util;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.relievo.io.RelievoException;

/**
 * An external merge sort of byte rows, by key and then by content. Rows beyond the memory budget
 * are spilled to temporary files as sorted runs.
 */
public final class ExternalRowSorter implements AutoCloseable {
  private static final int ROW_OVERHEAD_BYTES = 48;
  private static final long MIN_BUDGET = 1 << 20;

  private final long budget;
  private final Path outputPath;
  private final List<KeyedRow> buffered = new ArrayList<>();
  private final List<SortedRun> runs = new ArrayList<>();
  private long bufferedBytes;

  /** A row and its sort key. */
  public record KeyedRow(double key, byte[] bytes) implements Comparable<KeyedRow> {
    @Override
    public int compareTo(KeyedRow other) {
      return key != other.key ? Double.compare(key, other.key) : Arrays.compare(bytes, other.bytes);
    }
  }

  private record SortedRun(FileChannel file, DataInputStream in, AtomicInteger remaining) {}

  private record RunHead(KeyedRow row, SortedRun run) {}

  /** Runs are spilled beside the output, since the system's temporary folder may be in memory. */
  public ExternalRowSorter(long budget, Path beside) {
    this.budget = Math.max(MIN_BUDGET, budget);
    this.outputPath = beside;
  }

  public synchronized void add(List<KeyedRow> rows) {
    for (KeyedRow row : rows) {
      buffered.add(row);
      bufferedBytes += ROW_OVERHEAD_BYTES + row.bytes.length;
    }
    try {
      if (bufferedBytes > budget) {
        spill();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void spill() throws IOException {
    Path path = outputPath.resolveSibling("." + UUID.randomUUID() + ".rows");
    FileChannel file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    runs.add(new SortedRun(file, in, new AtomicInteger(buffered.size())));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
    Collections.sort(buffered);
    for (KeyedRow row : buffered) {
      out.writeDouble(row.key);
      out.writeInt(row.bytes.length);
      out.write(row.bytes);
    }
    out.flush();
    file.position(0);
    buffered.clear();
    bufferedBytes = 0;
  }

  public synchronized void drain(Consumer<byte[]> sink) {
    if (runs.isEmpty()) {
      buffered.stream().sorted().forEach(row -> sink.accept(row.bytes));
      return;
    }
    try {
      spill();
      PriorityQueue<RunHead> heads = new PriorityQueue<>(Comparator.comparing(RunHead::row));
      for (SortedRun run : runs) {
        advance(run, heads);
      }
      for (RunHead head = heads.poll(); head != null; head = heads.poll()) {
        sink.accept(head.row.bytes);
        advance(head.run, heads);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void advance(SortedRun run, PriorityQueue<RunHead> heads) throws IOException {
    if (run.remaining.getAndDecrement() > 0) {
      KeyedRow row = new KeyedRow(run.in.readDouble(), run.in.readNBytes(run.in.readInt()));
      heads.add(new RunHead(row, run));
    }
  }

  private RelievoException failure(IOException cause) {
    String problem = ": cannot sort its rows beside it (" + IoErrors.describe(cause) + ")";
    String remedy = "; make room there, or give more --memory";
    return new RelievoException(outputPath + problem + remedy, cause);
  }

  @Override
  public synchronized void close() {
    try {
      for (SortedRun run : runs) {
        run.file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
