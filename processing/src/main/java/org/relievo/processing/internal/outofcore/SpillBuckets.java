package org.relievo.processing.internal.outofcore;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.SpillStore.SpillPage;

/**
 * Numbered, append-only lists of bytes in a {@link SpillStore}, for sorting records into tiles as
 * they arrive. Each bucket buffers its last page in memory, so that small appends do not become
 * small writes. It is thread-safe.
 */
public final class SpillBuckets implements AutoCloseable {
  private static final int MIN_PAGE_BYTES = 1 << 10;
  private static final int MAX_PAGE_BYTES = 1 << 16;

  private final SpillStore store;
  private final List<List<SpillPage>> fullPages = new ArrayList<>();
  private final ByteBuffer[] lastPages;
  private final int pageBytes;

  /** Creates empty buckets. What exceeds the memory goes to a temporary file in the folder. */
  public SpillBuckets(int count, long memory, Path folder) {
    pageBytes = (int) Math.max(MIN_PAGE_BYTES, Math.min(MAX_PAGE_BYTES, memory / 2 / count));
    store = new SpillStore(memory - (long) count * pageBytes, folder);
    lastPages = new ByteBuffer[count];
    for (int bucket = 0; bucket < count; bucket++) {
      fullPages.add(new ArrayList<>());
      lastPages[bucket] = ByteBuffer.allocate(pageBytes);
    }
  }

  /** Appends the first {@code length} bytes of an array to a bucket. */
  public synchronized void append(int bucket, byte[] bytes, int length) {
    ByteBuffer last = lastPages[bucket];
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, last.remaining());
      last.put(bytes, done, count);
      done += count;
      if (!last.hasRemaining()) {
        SpillPage page = store.newPage(pageBytes);
        page.access(0, pageBytes, true, target -> target.put(last.flip()));
        fullPages.get(bucket).add(page);
        last.clear();
      }
    }
  }

  public synchronized long byteCount(int bucket) {
    return (long) fullPages.get(bucket).size() * pageBytes + lastPages[bucket].position();
  }

  /** A copy of a bucket's contents. */
  public synchronized ByteBuffer read(int bucket) {
    ByteBuffer all = ByteBuffer.allocate(NumberUtils.arrayLength(byteCount(bucket)));
    fullPages.get(bucket).forEach(page -> page.access(0, pageBytes, false, all::put));
    return all.put(lastPages[bucket].slice(0, lastPages[bucket].position())).flip();
  }

  @Override
  public synchronized void close() {
    fullPages.forEach(List::clear);
    store.close();
  }
}
