package org.relievo.processing.internal.lod;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Octree;
import org.relievo.io.internal.StoredLayout;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.features.Surroundings.Meter;

/** Gives a cloud its levels of detail, by the cheapest way that is open. */
public final class Indexer {
  private Indexer() {}

  /**
   * What to index, and the means to do it with.
   *
   * @param file the source's file, or null if it has none; its index is then never kept
   * @param variant whatever else decides the points, such as a reprojection; part of the cache key
   * @param columns the names of the attributes to hold, where the source has them
   * @param memory the budget in bytes for building, beside an index that is kept in memory, and for
   *     decoded COPC nodes
   * @param inMemory whether to keep a new index on the heap rather than in the cache
   * @param meter hears a figure that only rises, and cancels by throwing
   * @param arriving sees every finite point once, in file coordinates and with the columns, from
   *     several threads, while the source is read. It must not keep or change the batch. It is not
   *     called for a cached index or for COPC.
   */
  public record Job(
      PointSource source,
      @Nullable Path file,
      String variant,
      Collection<String> columns,
      long memory,
      boolean inMemory,
      IndexCache cache,
      Workers workers,
      Meter meter,
      Consumer<PointBatch> arriving) {}

  /**
   * A COPC file's own tree, else a sound index from the cache, else a new one. The caller closes
   * it, and keeps the source open until then. Nothing is left behind if this throws.
   */
  public static Hierarchy open(Job job) {
    Octree octree = octreeOf(job.source());
    if (octree == null) {
      return cachedOrBuilt(job, List.of());
    }
    String defect = octree.defect();
    return defect == null
        ? new OctreeHierarchy(job, octree)
        : cachedOrBuilt(job, List.of(defect + ", so the file is indexed like any LAZ file"));
  }

  /** About the memory that an index on the heap would take; 0 for COPC, which needs none. */
  public static long bytesFor(PointSource source, Collection<String> columns) {
    Octree octree = octreeOf(source);
    return octree != null && octree.defect() == null
        ? 0
        : expectedBytes(source, RowLayout.narrowest(source, columns));
  }

  /** An octree over degrees and metres is of no use: its cubes are thin slabs on the ground. */
  private static @Nullable Octree octreeOf(PointSource source) {
    StoredLayout stored = RowLayout.storedLayoutOf(source);
    Octree octree = stored == null ? null : stored.octree();
    return octree == null || Stretch.of(source.crs(), octree.statedBox()).isOfAngles()
        ? null
        : octree;
  }

  private static long expectedBytes(PointSource source, RowLayout layout) {
    // Without integer steps, positions may turn out to need doubles.
    int words = layout.stride() + (layout.codings().get(0) == Coding.STEPS ? 0 : 3);
    return (long) (1.03 * Integer.BYTES * words * source.estimatedPoints());
  }

  private static Hierarchy cachedOrBuilt(Job job, List<String> warnings) {
    CacheKey key = CacheKey.of(job);
    Hierarchy cached = key == null ? null : cached(job, key, warnings);
    if (cached != null) {
      return cached;
    }
    PointSource source = job.source();
    RowLayout layout = RowLayout.narrowest(source, job.columns());
    Budget budget = Budget.of(job.memory(), job.workers(), layout, source.estimatedPoints());
    if (job.inMemory()) {
      HeapPages pages = new HeapPages(budget.pageWords());
      Contents contents = TreeBuilder.build(job, layout, pages, budget);
      pages.trim();
      return new PagedHierarchy(source, pages, contents, warnings);
    }
    CacheFile draft = job.cache().draft(key, expectedBytes(source, layout));
    try {
      FilePages pages = new FilePages(draft, budget.pageWords());
      Contents contents = TreeBuilder.build(job, layout, pages, budget);
      // A file that changed meanwhile may have been read half old and half new.
      if (key != null && key.equals(CacheKey.of(job))) {
        Directory.write(contents, key, draft, pages.end());
        job.cache().keep(draft, key);
      }
      return new PagedHierarchy(source, pages, contents, warnings);
    } catch (RuntimeException | Error e) {
      draft.close();
      throw e;
    }
  }

  private static @Nullable Hierarchy cached(Job job, CacheKey key, List<String> warnings) {
    CacheFile entry = job.cache().find(key);
    if (entry == null) {
      return null;
    }
    try {
      Contents contents = Directory.read(entry, key, job.source().attributesNamed(job.columns()));
      return new PagedHierarchy(
          job.source(), new FilePages(entry, contents.pageWords()), contents, warnings);
    } catch (DamagedIndexException e) {
      entry.close();
      return null;
    } catch (RuntimeException | Error e) {
      entry.close();
      throw e;
    }
  }
}
