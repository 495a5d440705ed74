package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/**
 * Builds an octree in four steps: load the rows, partition them into chunks, build a subtree of
 * each chunk, and fill the levels above the chunks. The second and third take turns.
 */
final class OctreeBuilder {
  /** Coarser nodes above the root let a distant tile be drawn from a few dozen points. */
  private static final int COARSEST_RESOLUTION = 8;

  private OctreeBuilder() {}

  /** With {@code rereads}, the first step stores no rows, and the second reads the source again. */
  static IndexMetadata build(
      IndexRequest request,
      RowLayout narrowest,
      PageStore pages,
      BuildBudget budget,
      boolean rereads) {
    PointSource source = request.source();
    BuildProgress progress = new BuildProgress(request.progress());
    double readShare = source.isCheapToRead() ? 0.3 : 0.8;
    progress.beginStep(readShare, source.estimatedPoints());
    RowLoader.LoadedRows read =
        new RowLoader(request, narrowest, pages, budget.sampleSize(), rereads, progress).read();
    long points = read.runs().stream().mapToLong(RowRun::count).sum();
    RowLayout layout = read.layout();
    BuildNode root = points == 0 ? new BuildNode(0) : null;
    progress.beginStep(0.98, points + points / 2);
    while (root == null) {
      AxisScale axisScale = AxisScale.of(source.crs(), read.sampler().bounds());
      try {
        root =
            buildTree(read, new BuildContext(request, pages, layout, axisScale, budget, progress));
      } catch (BinWriter.NarrowFieldException e) {
        // This is rare, and no rows are lost, since they are being read from the source.
        layout = layout.widened(e.field);
        pages.freeAll();
      }
    }
    progress.beginStep(1, 1);
    return new IndexMetadata(
        layout, pages.wordsPerPage, root, read.classes(), List.copyOf(source.warnings()));
  }

  private static BuildNode buildTree(RowLoader.LoadedRows read, BuildContext context) {
    BuildNode root = new BuildNode(0);
    ChunkQueue chunks = new ChunkQueue(context);
    new ChunkPartitioner(context, chunks).split(root, read.runs(), read.sampler());
    chunks.finish();
    List<List<BuildNode>> levels = new ArrayList<>();
    listUpperLevels(root, levels);
    context.progress().beginStep(1, levels.size() + 1L);
    return buildUpperLevels(root, levels, context);
  }

  /** Lists by depth the nodes that were split, and drops the bins that stayed empty. */
  private static void listUpperLevels(BuildNode node, List<List<BuildNode>> levels) {
    if (node.isChunk) {
      return;
    }
    node.children.forEach(child -> listUpperLevels(child, levels));
    node.children.removeIf(BuildNode::isEmpty);
    if (!node.children.isEmpty()) {
      while (levels.size() <= node.depth) {
        levels.add(new ArrayList<>());
      }
      levels.get(node.depth).add(node);
    }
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
