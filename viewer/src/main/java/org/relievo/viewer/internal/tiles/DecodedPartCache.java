package org.relievo.viewer.internal.tiles;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;

/**
 * Keeps the parts that were dear to decode and last read, as neighbouring tiles ask for them again.
 */
final class DecodedPartCache {
  private final Map<Key, Held> held = new LinkedHashMap<>(16, 0.75f, true);
  private long room;

  private record Key(int layer, int part, List<Attribute> columns) {}

  private record Held(List<PointBatch> batches, long bytes) {}

  private DecodedPartCache(long budget) {
    room = budget;
  }

  /** The same sources, sharing a budget. */
  static List<PointSource> around(List<PointSource> sources, long budget) {
    DecodedPartCache recent = new DecodedPartCache(budget);
    List<PointSource> wrapped = new ArrayList<>();
    for (PointSource source : sources) {
      wrapped.add(
          source.isCheapToRead() || source.mesh() != null
              ? source
              : recent.new Keeping(source, wrapped.size()));
    }
    return wrapped;
  }

  private synchronized @Nullable Held find(Key key) {
    return held.get(key);
  }

  private synchronized void keep(Key key, List<PointBatch> batches) {
    Held added = new Held(batches, batches.stream().mapToLong(PointBatch::bytes).sum());
    room -= held.putIfAbsent(key, added) == null ? added.bytes : 0;
    for (Iterator<Held> oldest = held.values().iterator(); room < 0; oldest.remove()) {
      room += oldest.next().bytes;
    }
  }

  private final class Keeping extends ForwardingSource {
    private final int layer;

    Keeping(PointSource source, int layer) {
      super(source);
      this.layer = layer;
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader reader = wrapped.reader(names);
      List<Attribute> columns = attributesNamed(names);
      return (part, sink) -> {
        Key key = new Key(layer, part, columns);
        Held known = find(key);
        if (known != null) {
          known.batches.forEach(batch -> sink.accept(batch.copy()));
          return;
        }
        List<PointBatch> batches = new ArrayList<>();
        reader.read(
            part,
            batch -> {
              batches.add(batch.copy());
              sink.accept(batch);
            });
        keep(key, batches);
      };
    }

    @Override
    public List<String> warnings() {
      return wrapped.warnings();
    }
  }
}
