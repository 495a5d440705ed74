package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;

/** Deals the rows of a branch out to branches below it, until each has few enough for a chunk. */
final class Splitter {
  /** A sample misjudges counts, and a bin that turns out too full is dealt out once more. */
  private static final double FILL = 0.6;

  private final Site site;
  private final int chunkRows;
  private final List<Branch> chunks = new ArrayList<>();

  private Splitter(Site site) {
    this.site = site;
    chunkRows = site.budget().chunkRows(site.layout());
  }

  /** Returns the branches that have the rows now. Others below the root may have none. */
  static List<Branch> split(Branch root, Sketch sketch, Site site) {
    Splitter splitter = new Splitter(site);
    splitter.split(root, () -> sketch);
    return splitter.chunks;
  }

  private void split(Branch branch, Supplier<Sketch> sketcher) {
    long count = branch.rows.count();
    if (count > chunkRows) {
      for (Branch bin : divide(branch, sketcher.get())) {
        split(bin, () -> sketch(bin.rows));
      }
    } else if (count > 0) {
      chunks.add(branch);
    }
  }

  private Sketch sketch(Rows rows) {
    Sketch sketch = new Sketch(site.budget().samplePoints());
    site.budget()
        .workers()
        .forEach(
            rows.extents(),
            site::newReader,
            (reader, extent) -> {
              sketch.add(reader.read(rows, extent));
              site.progress().pulse();
            });
    return sketch;
  }

  private List<Branch> divide(Branch branch, Sketch sketch) {
    Rows rows = branch.rows;
    branch.rows = Rows.NONE;
    Cut cut = Cut.of(sketch.box(), site.stretch(), branch.depth);
    if (cut == null) {
      for (int i = 0; i < Cut.OCTANTS; i++) {
        branch.addChild().rows = rows.share(i, Cut.OCTANTS);
      }
      return branch.children;
    }
    double share = FILL * chunkRows / (double) rows.count();
    SplitPlan plan = new SplitPlan(branch, cut, sketch.sample(), share, site);
    Workers workers = site.budget().workers();
    List<Dealer> dealers =
        workers.forEach(rows.extents(), () -> new Dealer(plan), (d, i) -> d.deal(rows, i));
    workers.forEach(
        plan.bins().size(),
        bin -> {
          plan.bins().get(bin).rows = Rows.join(dealers.stream().map(d -> d.take(bin)).toList());
          site.progress().pulse();
        });
    return plan.bins();
  }

  /** One thread's open pages. */
  private final class Dealer {
    private final SplitPlan plan;
    private final RowReader reader = site.newReader();
    private final @Nullable RowWriter[] writers;

    Dealer(SplitPlan plan) {
      this.plan = plan;
      writers = new RowWriter[plan.bins().size()];
    }

    void deal(Rows rows, int extent) {
      PointBatch points = reader.consume(rows, extent);
      deal(points.x(), points.y(), points.z(), points.size(), reader.words());
      site.progress().advance(points.size());
    }

    private void deal(double[] x, double[] y, double[] z, int count, int[] words) {
      for (int first = 0, end; first < count; first = end) {
        // Points that follow each other in a scan mostly share a bin.
        SplitPlan.Cell cell = plan.cellOf(x[first], y[first], z[first]);
        end = cell.endOfRun(x, y, z, first, count);
        int bin = cell.bin();
        RowWriter writer = writers[bin];
        if (writer == null) {
          writer = site.newWriter();
          writers[bin] = writer;
        }
        writer.add(words, first, end);
      }
    }

    Rows take(int bin) {
      RowWriter writer = writers[bin];
      writers[bin] = null;
      return writer == null ? Rows.NONE : writer.take();
    }
  }
}
