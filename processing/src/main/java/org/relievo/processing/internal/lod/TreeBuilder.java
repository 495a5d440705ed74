package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.PointSource;

/** The steps from a source to a tree: read it, split it into chunks, build those, and join them. */
final class TreeBuilder {
  /** Coarser nodes above the root let a distant tile be drawn from a few dozen points. */
  private static final int COARSEST_SIDE = 8;

  private TreeBuilder() {}

  static Contents build(Indexer.Job job, RowLayout narrowest, Pages pages, Budget budget) {
    PointSource source = job.source();
    Progress progress = new Progress(job.meter());
    double reading = source.isCheapToRead() ? 0.4 : 0.8;
    progress.begin(reading, source.estimatedPoints());
    Intake.Result read = new Intake(job, narrowest, pages, budget, progress).read();
    Branch root = new Branch(0);
    root.rows = read.rows();
    long points = root.rows.count();
    if (points > 0) {
      Stretch stretch = Stretch.of(source.crs(), read.sketch().box());
      Site site = new Site(pages, read.layout(), stretch, budget, progress);
      progress.begin(reading + 0.3 * (1 - reading), points);
      List<Branch> chunks = Splitter.split(root, read.sketch(), site);
      List<List<Branch>> levels = new ArrayList<>();
      listUpperLevels(root, levels);
      progress.begin(0.98, points);
      buildChunks(chunks, site);
      progress.begin(1, levels.size() + 1L);
      root = join(root, levels, site);
    }
    progress.begin(1, 1);
    return new Contents(
        read.layout(), pages.words(), root, read.classes(), List.copyOf(source.warnings()));
  }

  /** Lists by depth the branches that were split, and drops the bins that stayed empty. */
  private static void listUpperLevels(Branch branch, List<List<Branch>> levels) {
    branch.children.forEach(child -> listUpperLevels(child, levels));
    branch.children.removeIf(Branch::isEmpty);
    if (!branch.children.isEmpty()) {
      while (levels.size() <= branch.depth) {
        levels.add(new ArrayList<>());
      }
      levels.get(branch.depth).add(branch);
    }
  }

  private static void buildChunks(List<Branch> chunks, Site site) {
    int largest = (int) chunks.stream().mapToLong(chunk -> chunk.rows.count()).max().orElse(0);
    site.budget()
        .workers()
        .forEach(
            chunks.size(),
            () -> new ChunkBuilder(site, largest),
            (builder, i) -> builder.build(chunks.get(i)));
  }

  /** Fills the upper levels from the bottom up, and returns the top of the tree. */
  private static Branch join(Branch root, List<List<Branch>> levels, Site site) {
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      List<Branch> level = levels.get(depth);
      site.budget()
          .workers()
          .forEach(
              level.size(),
              () -> new Promoter(site),
              (promoter, i) -> promoter.fill(level.get(i), Cubes.SIDE));
      site.progress().advance(1);
    }
    Promoter promoter = new Promoter(site);
    Branch top = root;
    for (int side = Cubes.SIDE / 2; side >= COARSEST_SIDE; side /= 2) {
      Branch above = new Branch(top.depth - 1);
      above.children.add(top);
      promoter.fill(above, side);
      top = above;
    }
    return top;
  }
}
