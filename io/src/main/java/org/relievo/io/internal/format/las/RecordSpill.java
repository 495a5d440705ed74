package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.SpillStore.SpillPage;

/**
 * An array of point records in a {@link SpillStore}. Once all are appended, threads may read and
 * overwrite different ones at the same time.
 */
final class RecordSpill implements AutoCloseable {
  final int recordLength;
  private final SpillStore store;
  private final List<SpillPage> pages = new ArrayList<>();
  private long size;

  RecordSpill(SpillStore store, int recordLength) {
    this.store = store;
    this.recordLength = recordLength;
  }

  void append(byte[] records, int bytes) {
    while ((long) pages.size() * SpillStore.MAX_PAGE_BYTES < size + bytes) {
      pages.add(store.newPage(SpillStore.MAX_PAGE_BYTES));
    }
    transfer(size, records, 0, bytes, true);
    size += bytes;
  }

  RecordRuns all() {
    RecordRuns all = new RecordRuns();
    all.add(0, size / recordLength);
    return all;
  }

  /** Reads records to the start of an array. */
  void read(RecordRuns runs, byte[] records) {
    transfer(runs, records, false);
  }

  /** Overwrites records with those at the start of an array. */
  void write(RecordRuns runs, byte[] records) {
    transfer(runs, records, true);
  }

  private void transfer(RecordRuns runs, byte[] records, boolean writing) {
    for (int run = 0, at = 0; run < runs.runCount(); run++) {
      int bytes = Math.toIntExact(runs.length(run) * recordLength);
      transfer(runs.start(run) * recordLength, records, at, bytes, writing);
      at += bytes;
    }
  }

  private void transfer(long position, byte[] records, int start, int bytes, boolean writing) {
    for (int done = 0; done < bytes; ) {
      SpillPage page = pages.get((int) ((position + done) / SpillStore.MAX_PAGE_BYTES));
      int offset = (int) ((position + done) % SpillStore.MAX_PAGE_BYTES);
      int length = Math.min(bytes - done, SpillStore.MAX_PAGE_BYTES - offset);
      int at = start + done;
      page.access(
          offset,
          length,
          writing,
          buffer -> {
            if (writing) {
              buffer.put(records, at, length);
            } else {
              buffer.get(records, at, length);
            }
          });
      done += length;
    }
  }

  @Override
  public void close() {
    pages.clear();
    store.close();
  }
}
