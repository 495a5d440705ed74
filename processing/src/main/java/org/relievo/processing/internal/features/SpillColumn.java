package org.relievo.processing.internal.features;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long array of one primitive type in a spill. Threads may use different slots side by side. */
final class SpillColumn {
  private final SpillStore spill;
  private final List<SpillStore.@Nullable SpillPage> pages = new ArrayList<>();

  private interface Piece {
    void copy(ByteBuffer bytes, int done, int count);
  }

  SpillColumn(SpillStore spill) {
    this.spill = spill;
  }

  void read(long slot, double[] into, int at, int count) {
    move(slot, count, 8, false, (bytes, done, n) -> bytes.asDoubleBuffer().get(into, at + done, n));
  }

  void read(long slot, float[] into, int at, int count) {
    move(slot, count, 4, false, (bytes, done, n) -> bytes.asFloatBuffer().get(into, at + done, n));
  }

  void read(long slot, int[] into, int at, int count) {
    move(slot, count, 4, false, (bytes, done, n) -> bytes.asIntBuffer().get(into, at + done, n));
  }

  void write(long slot, double[] from, int at, int count) {
    move(slot, count, 8, true, (bytes, done, n) -> bytes.asDoubleBuffer().put(from, at + done, n));
  }

  void write(long slot, float[] from, int at, int count) {
    move(slot, count, 4, true, (bytes, done, n) -> bytes.asFloatBuffer().put(from, at + done, n));
  }

  void write(long slot, int[] from, int at, int count) {
    move(slot, count, 4, true, (bytes, done, n) -> bytes.asIntBuffer().put(from, at + done, n));
  }

  private void move(long slot, int count, int width, boolean writing, Piece piece) {
    int perPage = SpillStore.PAGE_BYTES / width;
    for (int done = 0; done < count; ) {
      SpillStore.SpillPage page = page((int) ((slot + done) / perPage));
      int offset = (int) ((slot + done) % perPage);
      int size = Math.min(count - done, perPage - offset);
      int before = done;
      SpillStore.PageAccess pageAccess = bytes -> piece.copy(bytes, before, size);
      if (writing) {
        page.write(offset * width, size * width, pageAccess);
      } else {
        page.read(offset * width, size * width, pageAccess);
      }
      done += size;
    }
  }

  private synchronized SpillStore.SpillPage page(int number) {
    while (pages.size() <= number) {
      pages.add(null);
    }
    SpillStore.SpillPage page = pages.get(number);
    if (page == null) {
      page = spill.newPage();
      pages.set(number, page);
    }
    return page;
  }
}
