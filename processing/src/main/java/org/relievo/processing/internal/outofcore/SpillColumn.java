package org.relievo.processing.internal.outofcore;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.SpillStore.SpillPage;

/**
 * An array of one primitive type in a {@link SpillStore}, which may be larger than memory. Its
 * indices are called slots. Several threads may use different slots at once.
 */
public final class SpillColumn {
  private final SpillStore store;
  private final Map<Long, SpillPage> pages = new HashMap<>();

  /** Copies the part of a read or write that falls in one page, after {@code done} values. */
  private interface PageCopy {
    void copy(ByteBuffer bytes, int done, int count);
  }

  public SpillColumn(SpillStore store) {
    this.store = store;
  }

  public void read(long slot, double[] into, int at, int count) {
    copy(slot, count, 8, false, (bytes, done, n) -> bytes.asDoubleBuffer().get(into, at + done, n));
  }

  public void read(long slot, float[] into, int at, int count) {
    copy(slot, count, 4, false, (bytes, done, n) -> bytes.asFloatBuffer().get(into, at + done, n));
  }

  public void read(long slot, int[] into, int at, int count) {
    copy(slot, count, 4, false, (bytes, done, n) -> bytes.asIntBuffer().get(into, at + done, n));
  }

  public void read(long slot, long[] into, int at, int count) {
    copy(slot, count, 8, false, (bytes, done, n) -> bytes.asLongBuffer().get(into, at + done, n));
  }

  public void write(long slot, long[] from, int at, int count) {
    copy(slot, count, 8, true, (bytes, done, n) -> bytes.asLongBuffer().put(from, at + done, n));
  }

  public void write(long slot, double[] from, int at, int count) {
    copy(slot, count, 8, true, (bytes, done, n) -> bytes.asDoubleBuffer().put(from, at + done, n));
  }

  public void write(long slot, float[] from, int at, int count) {
    copy(slot, count, 4, true, (bytes, done, n) -> bytes.asFloatBuffer().put(from, at + done, n));
  }

  public void write(long slot, int[] from, int at, int count) {
    copy(slot, count, 4, true, (bytes, done, n) -> bytes.asIntBuffer().put(from, at + done, n));
  }

  private void copy(long slot, int count, int width, boolean writing, PageCopy copier) {
    int perPage = SpillStore.MAX_PAGE_BYTES / width;
    for (int done = 0; done < count; ) {
      SpillPage page = page((slot + done) / perPage);
      int offset = (int) ((slot + done) % perPage);
      int size = Math.min(count - done, perPage - offset);
      int before = done;
      page.access(offset * width, size * width, writing, bytes -> copier.copy(bytes, before, size));
      done += size;
    }
  }

  private synchronized SpillPage page(long number) {
    return pages.computeIfAbsent(number, unused -> store.newPage(SpillStore.MAX_PAGE_BYTES));
  }
}
