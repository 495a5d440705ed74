package org.relievo.io.internal.util;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A least-recently-used cache whose entries have weights, usually in bytes. It evicts the oldest
 * entries when the total weight passes its capacity. It is safe to use from several threads.
 */
public final class LruCache<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final ToLongFunction<V> weigher;
  private final Predicate<V> release;
  private long weight;

  public LruCache(long capacity, ToLongFunction<V> weigher) {
    this(capacity, weigher, value -> true);
  }

  /**
   * A cache whose values hold a resource, or may be in use.
   *
   * @param release frees a value that is to be evicted, or returns false to keep it for now
   */
  public LruCache(long capacity, ToLongFunction<V> weigher, Predicate<V> release) {
    this.capacity = capacity;
    this.weigher = weigher;
    this.release = release;
  }

  public long capacity() {
    return capacity;
  }

  public synchronized long weight() {
    return weight;
  }

  /** The cached value, which becomes the most recently used; or null. */
  public synchronized @Nullable V get(K key) {
    return entries.get(key);
  }

  /** Adds an entry, and returns the value that it replaces, which is not released; or null. */
  public synchronized @Nullable V put(K key, V value) {
    V replaced = entries.put(key, value);
    weight += weigher.applyAsLong(value) - (replaced == null ? 0 : weigher.applyAsLong(replaced));
    evictDownTo(capacity);
    return replaced;
  }

  /** Evicts every entry that can be released. */
  public synchronized void clear() {
    evictDownTo(-1);
  }

  private void evictDownTo(long limit) {
    for (Iterator<V> oldest = entries.values().iterator(); weight > limit && oldest.hasNext(); ) {
      V value = oldest.next();
      if (release.test(value)) {
        weight -= weigher.applyAsLong(value);
        oldest.remove();
      }
    }
  }
}
