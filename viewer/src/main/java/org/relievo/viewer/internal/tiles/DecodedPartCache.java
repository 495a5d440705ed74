package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.util.LruCache;
import org.relievo.processing.internal.scene.PackedPoints;

/**
 * An LRU cache of parts that are expensive to decode, such as LAZ chunks. Neighbouring tiles read
 * many of the same parts.
 */
final class DecodedPartCache {
  private record PartKey(int layer, int part, List<Attribute> columns) {}

  private final LruCache<PartKey, List<PackedPoints>> parts;

  private DecodedPartCache(long bytes) {
    parts = new LruCache<>(bytes, batches -> batches.stream().mapToLong(PackedPoints::bytes).sum());
  }

  /** The same sources, read through one cache of this size. */
  static List<PointSource> around(List<PointSource> sources, long bytes) {
    DecodedPartCache cache = new DecodedPartCache(bytes);
    List<PointSource> cached = new ArrayList<>();
    for (PointSource source : sources) {
      boolean skipCache = source.isCheapToRead() || source.mesh() != null;
      cached.add(skipCache ? source : cache.new CachingSource(source, cached.size()));
    }
    return cached;
  }

  private final class CachingSource extends ForwardingSource {
    private final int layer;

    CachingSource(PointSource source, int layer) {
      super(source);
      this.layer = layer;
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader reader = wrapped.reader(names);
      List<Attribute> columns = attributesNamed(names);
      PackedPoints.PointPacker packer = new PackedPoints.PointPacker();
      PointBatch unpacked = new PointBatch(columns, 0);
      return (part, sink) -> {
        PartKey key = new PartKey(layer, part, columns);
        List<PackedPoints> cached = parts.get(key);
        if (cached != null) {
          for (PackedPoints packed : cached) {
            packed.unpack(unpacked);
            sink.accept(unpacked);
          }
          return;
        }
        List<PackedPoints> batches = new ArrayList<>();
        reader.read(
            part,
            batch -> {
              batches.add(packer.pack(batch, columns, wrapped));
              sink.accept(batch);
            });
        parts.put(key, batches);
      };
    }

    @Override
    public List<String> warnings() {
      return wrapped.warnings();
    }
  }
}
