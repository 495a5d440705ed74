package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** The second build step: partitions rows among nodes until each has a chunk that fits memory. */
final class ChunkPartitioner {
  /** Bins are planned this full: a sample misjudges counts, and overflow costs another pass. */
  private static final double TARGET_FILL = 0.6;

  private final BuildContext context;
  private final int chunkRows;
  private final List<BuildNode> chunks = new ArrayList<>();

  private ChunkPartitioner(BuildContext context) {
    this.context = context;
    chunkRows = context.budget().maxChunkRows(context.layout());
  }

  /** Returns the nodes that hold the chunks. Other descendants of the root may be empty. */
  static List<BuildNode> split(BuildNode root, StreamSampler sampler, BuildContext context) {
    ChunkPartitioner partitioner = new ChunkPartitioner(context);
    partitioner.split(root, () -> sampler);
    return partitioner.chunks;
  }

  private void split(BuildNode node, Supplier<StreamSampler> newSampler) {
    long count = node.rows.count();
    if (count > chunkRows) {
      for (BuildNode bin : divide(node, newSampler.get())) {
        split(bin, () -> sample(bin.rows));
      }
    } else if (count > 0) {
      chunks.add(node);
    }
  }

  private StreamSampler sample(RowExtents rows) {
    StreamSampler sampler = new StreamSampler(context.budget().sampleSize());
    Workers workers = context.workers();
    workers.forEach(
        rows.extentCount(),
        context::newReader,
        (reader, extent) -> {
          sampler.add(reader.read(rows, extent));
          context.progress().checkCanceled();
        });
    return sampler;
  }

  private List<BuildNode> divide(BuildNode node, StreamSampler sampler) {
    RowExtents rows = node.rows;
    node.rows = RowExtents.NONE;
    SplitPlanes planes = SplitPlanes.of(sampler.bounds(), context.axisScale(), node.depth);
    if (planes == null) {
      for (int i = 0; i < SplitPlanes.OCTANTS; i++) {
        node.addChild().rows = rows.slice(i, SplitPlanes.OCTANTS);
      }
      return node.children;
    }
    double maxFraction = TARGET_FILL * chunkRows / (double) rows.count();
    SplitPlan plan = new SplitPlan(node, planes, sampler.sample(), maxFraction, context);
    Workers workers = context.workers();
    Supplier<BinWriter> newWriter = () -> new BinWriter(plan);
    List<BinWriter> binWriters =
        workers.forEach(rows.extentCount(), newWriter, (each, i) -> each.distribute(rows, i));
    workers.forEach(
        plan.bins.size(),
        bin -> {
          plan.bins.get(bin).rows =
              RowExtents.concat(binWriters.stream().map(writer -> writer.finish(bin)).toList());
          context.progress().checkCanceled();
        });
    return plan.bins;
  }

  /** Per-thread state: one open page for each bin. */
  private final class BinWriter {
    private final SplitPlan plan;
    private final RowReader reader = context.newReader();
    private final @Nullable RowWriter[] writers;

    BinWriter(SplitPlan plan) {
      this.plan = plan;
      writers = new RowWriter[plan.bins.size()];
    }

    void distribute(RowExtents rows, int extent) {
      PointBatch points = reader.readAndFree(rows, extent);
      distribute(points.x(), points.y(), points.z(), points.size(), reader.words);
      context.progress().advance(points.size());
    }

    private void distribute(double[] x, double[] y, double[] z, int count, int[] words) {
      for (int first = 0, end; first < count; first = end) {
        // Points that follow each other in a scan mostly share a bin.
        SplitPlan.PlanCell cell = plan.cellOf(x[first], y[first], z[first]);
        end = cell.endOfRun(x, y, z, first, count);
        int bin = cell.bin;
        RowWriter writer = writers[bin];
        if (writer == null) {
          writer = context.newWriter();
          writers[bin] = writer;
        }
        writer.add(words, first, end);
      }
    }

    RowExtents finish(int bin) {
      RowWriter writer = writers[bin];
      writers[bin] = null;
      return writer == null ? RowExtents.NONE : writer.finish();
    }
  }
}
