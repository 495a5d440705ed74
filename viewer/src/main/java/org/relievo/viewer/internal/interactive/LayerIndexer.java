package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Builds the octrees of the window's layers, within its memory budget. */
record LayerIndexer(MemoryBudget memory, Workers workers, IndexCache cache) {
  /** The columns that filters, lights and common colours read. Others are added on demand. */
  static final List<String> USUAL_COLUMNS =
      List.of(
          Attributes.RED,
          Attributes.GREEN,
          Attributes.BLUE,
          Attributes.INTENSITY,
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD,
          Attributes.NORMAL_X,
          Attributes.NORMAL_Y,
          Attributes.NORMAL_Z);

  /** The memory that a source's octree would take. A mesh and a COPC file need none. */
  static long estimateBytes(PointSource source) {
    return source.mesh() == null ? OctreeIndexer.estimateHeapBytes(source, USUAL_COLUMNS) : 0;
  }

  /** Part of the key in the index cache: what decides a layer's points, besides its file. */
  static String variant(PointSource source, Settings settings) {
    return settings.text(Options.COLUMNS)
        + (source instanceof ReprojectedSource reprojected ? reprojected.moveKey() : "");
  }

  /**
   * Returns a job that indexes the layer as it is now, to be run on another thread. The job's
   * second argument receives the points as they are read.
   */
  BiFunction<Progress, Consumer<PointBatch>, PointOctree> indexing(
      OpenLayer layer, int layerCount) {
    PointSource source = layer.source;
    Path path = layer.file.input.path();
    String variant = layer.variant;
    boolean inMemory = layer.inMemory;
    return (progress, listener) -> {
      // Only a COPC file keeps its working memory, for decoded nodes, and so has to share it.
      long bytes = memory.forIndexing() / (estimateBytes(source) == 0 ? layerCount : 1);
      return OctreeIndexer.open(
          new OctreeIndexer.IndexRequest(
              source,
              path,
              variant,
              USUAL_COLUMNS,
              bytes,
              inMemory,
              cache,
              workers,
              progress,
              listener));
    };
  }
}
