package org.relievo.io.internal.util;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A one-entry cache: it computes its value again only when the key changes. */
public final class Memo<V> {
  private @Nullable List<Object> key;
  private @Nullable V value;

  public V get(Supplier<V> compute, Object... keyParts) {
    List<Object> next = List.of(keyParts);
    if (value == null || !next.equals(key)) {
      value = compute.get();
      key = next;
    }
    return value;
  }

  public void clear() {
    key = null;
    value = null;
  }
}
