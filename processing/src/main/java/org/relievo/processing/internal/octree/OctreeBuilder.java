package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/**
 * Builds an octree in four steps: load the rows, partition them into chunks, build a subtree of
 * each chunk, and fill the levels above the chunks.
 */
final class OctreeBuilder {
  /** Coarser nodes above the root let a distant tile be drawn from a few dozen points. */
  private static final int COARSEST_RESOLUTION = 8;

  private OctreeBuilder() {}

  static IndexMetadata build(
      IndexRequest request, RowLayout narrowest, PageStore pages, BuildBudget budget) {
    PointSource source = request.source();
    BuildProgress progress = new BuildProgress(request.progress());
    double readShare = source.isCheapToRead() ? 0.4 : 0.8;
    progress.beginStep(readShare, source.estimatedPoints());
    RowLoader.LoadedRows read =
        new RowLoader(request, narrowest, pages, budget.sampleSize(), progress).read();
    BuildNode root = new BuildNode(0);
    root.rows = read.rows();
    long points = root.rows.count();
    if (points > 0) {
      AxisScale axisScale = AxisScale.of(source.crs(), read.sampler().bounds());
      BuildContext context = new BuildContext(pages, read.layout(), axisScale, budget, progress);
      progress.beginStep(readShare + 0.3 * (1 - readShare), points);
      List<BuildNode> chunks = ChunkPartitioner.split(root, read.sampler(), context);
      List<List<BuildNode>> levels = new ArrayList<>();
      listUpperLevels(root, levels);
      progress.beginStep(0.98, points);
      buildChunks(chunks, context);
      progress.beginStep(1, levels.size() + 1L);
      root = buildUpperLevels(root, levels, context);
    }
    progress.beginStep(1, 1);
    return new IndexMetadata(
        read.layout(), pages.wordsPerPage, root, read.classes(), List.copyOf(source.warnings()));
  }

  /** Lists by depth the nodes that were split, and drops the bins that stayed empty. */
  private static void listUpperLevels(BuildNode node, List<List<BuildNode>> levels) {
    node.children.forEach(child -> listUpperLevels(child, levels));
    node.children.removeIf(BuildNode::isEmpty);
    if (!node.children.isEmpty()) {
      while (levels.size() <= node.depth) {
        levels.add(new ArrayList<>());
      }
      levels.get(node.depth).add(node);
    }
  }

  private static void buildChunks(List<BuildNode> chunks, BuildContext context) {
    int largest = (int) chunks.stream().mapToLong(chunk -> chunk.rows.count()).max().orElse(0);
    Supplier<SubtreeBuilder> newBuilder = () -> new SubtreeBuilder(context, largest);
    context.workers().forEach(chunks.size(), newBuilder, (each, i) -> each.build(chunks.get(i)));
  }

  /** Fills the upper levels from the bottom up, and returns the top of the tree. */
  private static BuildNode buildUpperLevels(
      BuildNode root, List<List<BuildNode>> levels, BuildContext context) {
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      List<BuildNode> level = levels.get(depth);
      ObjIntConsumer<ParentNodeSampler> fill =
          (sampler, i) -> sampler.fill(level.get(i), SamplingGrid.RESOLUTION);
      context.workers().forEach(level.size(), () -> new ParentNodeSampler(context), fill);
      context.progress().advance(1);
    }
    ParentNodeSampler sampler = new ParentNodeSampler(context);
    BuildNode top = root;
    for (int cells = SamplingGrid.RESOLUTION / 2; cells >= COARSEST_RESOLUTION; cells /= 2) {
      BuildNode above = new BuildNode(top.depth - 1);
      above.children.add(top);
      sampler.fill(above, cells);
      top = above;
    }
    return top;
  }
}
