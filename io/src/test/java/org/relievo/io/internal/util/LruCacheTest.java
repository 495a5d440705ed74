package org.relievo.io.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LruCacheTest {
  @Test
  void evictsTheLeastRecentlyUsedUntilTheWeightFits() {
    LruCache<String, Integer> cache = new LruCache<>(10, weight -> weight);
    cache.put("a", 4);
    cache.put("b", 4);
    cache.get("a");
    cache.put("c", 5);
    assertNull(cache.get("b"));
    assertEquals(4, cache.get("a"));
    assertEquals(9, cache.weight());
    assertEquals(5, cache.put("c", 1));
    assertEquals(5, cache.weight());
  }

  @Test
  void keepsAValueThatIsInUse() {
    Set<String> inUse = new HashSet<>(Set.of("first"));
    LruCache<Integer, String> cache =
        new LruCache<>(2, value -> 1, value -> !inUse.contains(value));
    cache.put(1, "first");
    cache.put(2, "second");
    cache.put(3, "third");
    assertEquals("first", cache.get(1));
    assertNull(cache.get(2));
    cache.clear();
    assertEquals(1, cache.weight());
    inUse.clear();
    cache.clear();
    assertEquals(0, cache.weight());
  }
}
