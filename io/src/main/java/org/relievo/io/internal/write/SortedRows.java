package org.relievo.io.internal.write;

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
import org.relievo.io.internal.IoFailures;

/**
 * Rows of bytes that come back in the order of their keys, and then of their bytes. Those beyond a
 * budget wait in sorted runs in temporary files.
 */
final class SortedRows implements AutoCloseable {
  private static final int BYTES_BESIDE_A_ROW = 48;
  private static final long LEAST_BUDGET = 1 << 20;

  private final long budget;
  private final Path beside;
  private final List<Row> held = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private long heldBytes;

  /** One row. */
  record Row(double key, byte[] bytes) implements Comparable<Row> {
    @Override
    public int compareTo(Row other) {
      return key != other.key ? Double.compare(key, other.key) : Arrays.compare(bytes, other.bytes);
    }
  }

  private record Run(FileChannel file, DataInputStream in, AtomicInteger left) {}

  private record Head(Row row, Run run) {}

  /** The runs are kept beside a file, since the system's temporary folder may be in memory. */
  SortedRows(long budget, Path beside) {
    this.budget = Math.max(LEAST_BUDGET, budget);
    this.beside = beside;
  }

  synchronized void add(List<Row> rows) {
    for (Row row : rows) {
      held.add(row);
      heldBytes += BYTES_BESIDE_A_ROW + row.bytes.length;
    }
    try {
      if (heldBytes > budget) {
        spill();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void spill() throws IOException {
    Path path = beside.resolveSibling("." + UUID.randomUUID() + ".rows");
    FileChannel file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    runs.add(new Run(file, in, new AtomicInteger(held.size())));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
    Collections.sort(held);
    for (Row row : held) {
      out.writeDouble(row.key);
      out.writeInt(row.bytes.length);
      out.write(row.bytes);
    }
    out.flush();
    file.position(0);
    held.clear();
    heldBytes = 0;
  }

  synchronized void drain(Consumer<byte[]> sink) {
    if (runs.isEmpty()) {
      held.stream().sorted().forEach(row -> sink.accept(row.bytes));
      return;
    }
    try {
      spill();
      PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::row));
      for (Run run : runs) {
        advance(run, heads);
      }
      for (Head head = heads.poll(); head != null; head = heads.poll()) {
        sink.accept(head.row.bytes);
        advance(head.run, heads);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void advance(Run run, PriorityQueue<Head> heads) throws IOException {
    if (run.left.getAndDecrement() > 0) {
      heads.add(new Head(new Row(run.in.readDouble(), run.in.readNBytes(run.in.readInt())), run));
    }
  }

  private RelievoException failure(IOException cause) {
    return new RelievoException(
        beside
            + ": cannot sort its rows beside it ("
            + IoFailures.describe(cause)
            + "); make room there, or give more --memory",
        cause);
  }

  @Override
  public synchronized void close() {
    try {
      for (Run run : runs) {
        run.file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
