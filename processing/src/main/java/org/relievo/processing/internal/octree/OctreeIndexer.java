package org.relievo.processing.internal.octree;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.RemoteSources;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** The entry point for getting a cloud's {@link PointOctree}: from COPC, the cache or a build. */
public final class OctreeIndexer {
  /** Rows of up to this many times the build's memory are likely to stay in the system's cache. */
  private static final int REREAD_FACTOR = 8;

  private OctreeIndexer() {}

  /**
   * What to index, and the resources to do it with.
   *
   * @param file the source's file, or null if it has none; its index is then never cached
   * @param variant anything else that affects the points, such as a reprojection; part of the cache
   *     key
   * @param columns the names of the attributes to hold, where the source has them
   * @param memory the budget in bytes for build buffers and for decoded COPC nodes; an index on the
   *     heap comes on top
   * @param inMemory whether to keep a new index on the heap rather than in the cache
   * @param progress hears a figure that only rises, and cancels by throwing
   * @param onBatch receives every finite point once, in file coordinates and with the columns, from
   *     several threads, while the source is read. It must not keep or change the batch. It is not
   *     called for a cached index or for COPC.
   */
  public record IndexRequest(
      PointSource source,
      @Nullable Path file,
      String variant,
      Collection<String> columns,
      long memory,
      boolean inMemory,
      IndexCache cache,
      Workers workers,
      Progress progress,
      Consumer<PointBatch> onBatch) {}

  /**
   * Returns a COPC file's own octree, else an intact index from the cache, else a new one. The
   * caller closes it, and keeps the source open until then. Nothing is left behind if this throws.
   */
  public static PointOctree open(IndexRequest request) {
    EmbeddedOctree octree = storedOctreeOf(request.source());
    if (octree == null) {
      RemoteSources.requireSmall(
          request.source(),
          "its own index is of no use in degrees, or in another coordinate system");
      return openOrBuild(request, List.of());
    }
    String defect = octree.defect();
    return defect == null
        ? new CopcPointOctree(request, octree)
        : openOrBuild(request, List.of(defect + ", so the file is indexed like any LAZ file"));
  }

  /** Estimates the size of an index on the heap; 0 for COPC, which needs none. */
  public static long estimateHeapBytes(PointSource source, Collection<String> columns) {
    if (remoteOctreeOf(source) != null) {
      return 0;
    }
    EmbeddedOctree octree = storedOctreeOf(source);
    return octree != null && octree.defect() == null
        ? 0
        : expectedBytes(source, RowLayout.narrowest(source, columns));
  }

  /** The file's own octree, unless it is in degrees, where its cubes are thin slabs. */
  public static @Nullable EmbeddedOctree storedOctreeOf(PointSource source) {
    QuantizedSource stored = ReprojectedSource.quantizationOf(source);
    EmbeddedOctree octree = stored == null ? null : stored.octree();
    return octree == null || AxisScale.of(source.crs(), octree.statedBounds()).isGeographic()
        ? null
        : octree;
  }

  /** The same for a file on a server, and null for any other. It contacts no server. */
  public static @Nullable RemoteOctree remoteOctreeOf(PointSource source) {
    RemoteOctree remote = RemoteSources.inPlace(source);
    return remote == null || AxisScale.of(source.crs(), remote.statedBounds()).isGeographic()
        ? null
        : remote;
  }

  private static long expectedBytes(PointSource source, RowLayout layout) {
    // Without quantisation, positions may turn out to need doubles.
    int words = layout.stride + (layout.encodings.get(0) == ValueEncoding.STEPS ? 0 : 3);
    return (long) (1.03 * Integer.BYTES * words * source.estimatedPoints());
  }

  private static PointOctree openOrBuild(IndexRequest request, List<String> warnings) {
    IndexCacheKey key = IndexCacheKey.of(request);
    PointOctree cached = key == null ? null : openCached(request, key, warnings);
    if (cached != null) {
      return cached;
    }
    PointSource source = request.source();
    RowLayout layout = RowLayout.narrowest(source, request.columns());
    BuildBudget budget =
        BuildBudget.of(request.memory(), request.workers(), layout, source.estimatedPoints());
    if (request.inMemory()) {
      HeapPageStore pages = new HeapPageStore(budget.pageWords());
      IndexMetadata metadata = OctreeBuilder.build(request, layout, pages, budget, false);
      pages.trim();
      return new PagedOctree(source, pages, metadata, warnings);
    }
    IndexCacheFile temp = request.cache().createTemp(key, expectedBytes(source, layout));
    try {
      FilePageStore pages = new FilePageStore(temp, budget.pageWords());
      IndexMetadata metadata =
          OctreeBuilder.build(request, layout, pages, budget, isWorthRereading(request, layout));
      // A file that changed meanwhile may have been read half old and half new.
      if (key != null && key.equals(IndexCacheKey.of(request))) {
        metadata.write(key, temp, pages.end());
        request.cache().commit(temp, key);
      }
      return new PagedOctree(source, pages, metadata, warnings);
    } catch (RuntimeException | Error e) {
      temp.close();
      throw e;
    }
  }

  /**
   * Whether to read the source twice, rather than write its rows to the cache and read those. That
   * saves a large file a whole pass of writing, unless it is compressed or on another disk, which
   * may be a slow one.
   */
  private static boolean isWorthRereading(IndexRequest request, RowLayout layout) {
    Path file = request.file();
    return file != null
        && request.source().isCheapToRead()
        && expectedBytes(request.source(), layout) / REREAD_FACTOR > request.memory()
        && request.cache().sharesDiskWith(file);
  }

  private static @Nullable PointOctree openCached(
      IndexRequest request, IndexCacheKey key, List<String> warnings) {
    IndexCacheFile entry = request.cache().find(key);
    if (entry == null) {
      return null;
    }
    try {
      IndexMetadata metadata =
          IndexMetadata.read(entry, key, request.source().attributesNamed(request.columns()));
      PageStore pages = new FilePageStore(entry, metadata.pageWords());
      return new PagedOctree(request.source(), pages, metadata, warnings);
    } catch (DamagedIndexException e) {
      entry.close();
      return null;
    } catch (RuntimeException | Error e) {
      entry.close();
      throw e;
    }
  }
}
