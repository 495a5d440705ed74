package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The third build step: collects chunks, and builds their subtrees a few for each thread at once.
 */
final class ChunkQueue {
  /** In the largest chunks, which are about twice as large as most. */
  private static final int CHUNKS_PER_THREAD = 4;

  private final BuildContext context;
  private final int chunkRows;
  private final List<BuildNode> chunks = new ArrayList<>();
  private final Queue<SubtreeBuilder> builders = new ConcurrentLinkedQueue<>();
  private long rows;

  ChunkQueue(BuildContext context) {
    this.context = context;
    chunkRows = context.budget().maxChunkRows(context.layout());
  }

  /** The rows that keep all threads busy for one round. */
  long roundRows() {
    return (long) CHUNKS_PER_THREAD * context.workers().threads() * chunkRows;
  }

  void add(BuildNode chunk) {
    if (chunk.isEmpty()) {
      return;
    }
    chunk.isChunk = true;
    chunks.add(chunk);
    rows += chunk.rows.count();
    if (rows >= roundRows()) {
      // With room for any later chunk, so that the builders are made only once.
      build(chunkRows);
    }
  }

  /** Builds the chunks that are still waiting. */
  void finish() {
    build((int) chunks.stream().mapToLong(chunk -> chunk.rows.count()).max().orElse(0));
    builders.clear();
  }

  private void build(int capacity) {
    // Largest first, so that the threads finish at about the same time.
    chunks.sort(Comparator.comparingLong(chunk -> -chunk.rows.count()));
    builders.addAll(
        context
            .workers()
            .forEach(
                chunks.size(),
                () ->
                    Objects.requireNonNullElseGet(
                        builders.poll(), () -> new SubtreeBuilder(context, capacity)),
                (builder, i) -> builder.build(chunks.get(i))));
    chunks.clear();
    rows = 0;
  }
}
