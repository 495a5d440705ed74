package org.relievo.processing.internal.octree;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Workers;

/**
 * The second build step: partitions rows among nodes until each has a chunk that fits memory.
 *
 * <p>A chunk is passed on to be built as soon as it is complete, and its nodes then overwrite its
 * pages. So in a file, a chunk's rows seldom leave the system's cache, and the disk only has to
 * write the finished nodes.
 */
final class ChunkPartitioner {
  /** Bins are planned this full: a sample misjudges counts, and overflow costs another pass. */
  private static final double TARGET_FILL = 0.6;

  /** Enough that the threads of a round of partitioning finish at about the same time. */
  private static final int MIN_RUNS_PER_THREAD = 8;

  private final BuildContext context;
  private final Workers workers;
  private final int chunkRows;
  private final ChunkQueue chunks;

  ChunkPartitioner(BuildContext context, ChunkQueue chunks) {
    this.context = context;
    this.chunks = chunks;
    workers = context.workers();
    chunkRows = context.budget().maxChunkRows(context.layout());
  }

  /** Queues the nodes that hold the chunks. Other descendants of the root may be empty. */
  void split(BuildNode root, List<RowRun> runs, StreamSampler sampler) {
    long count = runs.stream().mapToLong(RowRun::count).sum();
    if (count <= chunkRows && runs.get(0).part() == RowRun.STORED) {
      root.rows = RowExtents.concat(runs.stream().map(RowRun::rows).toList());
      chunks.add(root);
    } else {
      partition(root, count > chunkRows ? planesOf(root, sampler) : null, runs, sampler, true);
    }
  }

  private @Nullable SplitPlanes planesOf(BuildNode node, StreamSampler sampler) {
    return SplitPlanes.of(sampler.bounds(), context.axisScale(), node.depth);
  }

  /** Queues a node whose rows are all stored, or splits it again if they are too many. */
  private void complete(BuildNode node) {
    RowExtents rows = node.rows;
    if (rows.count() <= chunkRows) {
      chunks.add(node);
      return;
    }
    node.rows = RowExtents.NONE;
    StreamSampler sampler = sample(rows);
    SplitPlanes planes = planesOf(node, sampler);
    if (planes == null) {
      for (int i = 0; i < SplitPlanes.OCTANTS; i++) {
        node.addChild().rows = rows.slice(i, SplitPlanes.OCTANTS);
      }
      node.children.forEach(this::complete);
    } else {
      int slices = rows.extentCount();
      List<RowRun> runs =
          IntStream.range(0, slices)
              .mapToObj(i -> RowRun.stored(sampler.bounds(), rows.slice(i, slices)))
              .toList();
      partition(node, planes, runs, sampler, false);
    }
  }

  private StreamSampler sample(RowExtents rows) {
    StreamSampler sampler = new StreamSampler(context.budget().sampleSize());
    workers.forEach(
        rows.extentCount(),
        context::newReader,
        (reader, extent) -> {
          sampler.add(reader.read(rows, extent));
          context.progress().checkCanceled();
        });
    return sampler;
  }

  /** Partitions the runs in rounds, and passes on the bins that each round completes. */
  private void partition(
      BuildNode node,
      @Nullable SplitPlanes planes,
      List<RowRun> runs,
      StreamSampler sampler,
      boolean isFirstPass) {
    double maxFraction =
        TARGET_FILL * chunkRows / (double) runs.stream().mapToLong(RowRun::count).sum();
    SplitPlan plan = new SplitPlan(node, planes, sampler.sample(), maxFraction, context);
    RunSchedule schedule = new RunSchedule(runs, plan);
    BitSet completeBins = new BitSet();
    Queue<BinWriter> writers = new ConcurrentLinkedQueue<>();
    Supplier<BinWriter> takeWriter =
        () ->
            Objects.requireNonNullElseGet(
                writers.poll(), () -> new BinWriter(context, plan, completeBins));
    while (schedule.hasNext()) {
      List<RowRun> round =
          schedule.next(MIN_RUNS_PER_THREAD * workers.threads(), chunks.roundRows());
      writers.addAll(
          workers.forEach(round.size(), takeWriter, (writer, i) -> writer.add(round.get(i))));
      // Partitioning a row takes about half as long as building it.
      context
          .progress()
          .advance(isFirstPass ? round.stream().mapToLong(RowRun::count).sum() / 2 : 0);
      int[] bins =
          IntStream.range(0, plan.bins.size())
              .filter(bin -> !completeBins.get(bin) && schedule.isComplete(bin))
              .toArray();
      workers.forEach(
          bins.length,
          i -> {
            plan.bins.get(bins[i]).rows =
                RowExtents.concat(writers.stream().map(writer -> writer.finish(bins[i])).toList());
            context.progress().checkCanceled();
          });
      for (int bin : bins) {
        completeBins.set(bin);
        complete(plan.bins.get(bin));
      }
    }
  }
}
