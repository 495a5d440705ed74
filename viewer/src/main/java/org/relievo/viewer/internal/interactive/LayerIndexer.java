package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * How clouds are indexed.
 *
 * @param memory the budget for all points, in bytes
 */
record LayerIndexer(long memory, Workers workers, IndexCache cache) {
  /** What the filters, the lights and the usual colours read. Others are indexed when asked for. */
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

  /** Where an index comes from, and what it is to hold. */
  record Order(
      PointSource source,
      @Nullable Path file,
      String variant,
      List<String> columns,
      boolean inMemory) {}

  /** For the nodes that are kept ready to draw. A GPU may have no more than a gigabyte to spare. */
  long forDrawing() {
    return Math.max(48L << 20, Math.min(memory / 8, 768L << 20));
  }

  /** For building one index, or for the decoded nodes of so many files. */
  long forWorking(int files) {
    return memory / 4 / Math.max(1, files);
  }

  /** Whether indexes of so many bytes in all may stay on the heap. */
  boolean fits(long bytes) {
    return bytes <= memory / 8 * 5;
  }

  static long bytesFor(PointSource source, List<String> columns) {
    return source.mesh() == null ? OctreeIndexer.estimateHeapBytes(source, columns) : 0;
  }

  /** What beside the file decides the points. */
  static String variant(PointSource source, Settings settings) {
    boolean moved = source instanceof ReprojectedSource labelled && labelled.movesPoints();
    return settings.text(Options.COLUMNS)
        + (moved ? " " + settings.text(Options.CRS) + " to " + source.crs() : "");
  }

  /** Indexes one of a scene's files; a mesh needs no index. */
  Member index(Order order, int files, Progress progress, Consumer<PointBatch> arriving) {
    PointSource source = order.source;
    if (source.mesh() != null) {
      return new Member(source, null);
    }
    // Only a file with a tree of its own holds on to its working memory.
    long working = forWorking(bytesFor(source, order.columns) == 0 ? files : 1);
    return new Member(
        source,
        OctreeIndexer.open(
            new OctreeIndexer.IndexRequest(
                source,
                order.file,
                order.variant,
                order.columns,
                working,
                order.inMemory,
                cache,
                workers,
                progress,
                arriving)));
  }
}
