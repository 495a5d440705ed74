package org.relievo.viewer.internal.interactive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.interactive.task.CancellableTask;

/** An input that is open, and how far its loading has come. */
final class OpenLayer {
  final int id;
  final Input input;

  /** As it was opened, before any change of CRS. */
  final PointSource raw;

  PointSource source;
  String variant = "";
  boolean visible;
  boolean inMemory;
  int rebuilds;
  @Nullable CancellableTask loading;

  /** Marks what comes from the present loading, and not from one that was stopped. */
  @Nullable Object turn;

  @Nullable Member member;
  double @Nullable [] box;
  List<String> warnings = List.of();

  OpenLayer(int id, Input input, PointSource raw) {
    this.id = id;
    this.input = input;
    this.raw = raw;
    source = raw;
    visible = input.visible();
  }

  boolean isLoaded() {
    return member != null && member.isWhole();
  }

  @Nullable PointOctree tree() {
    return member == null ? null : member.tree();
  }

  /** The memory that its index takes or will take. */
  long bytes() {
    PointOctree tree = tree();
    return tree != null && isLoaded()
        ? tree.heapBytes()
        : LayerIndexer.bytesFor(source, LayerIndexer.USUAL_COLUMNS);
  }

  LayerStatus describe() {
    PointOctree tree = tree();
    long points = tree != null && isLoaded() ? tree.pointCount() : source.estimatedPoints();
    return new LayerStatus(id, input, source, visible, points, box, state(), warnings);
  }

  private String state() {
    if (!isLoaded()) {
      return "Loading";
    }
    if (source.mesh() != null) {
      return "In memory";
    }
    if (LayerIndexer.bytesFor(source, LayerIndexer.USUAL_COLUMNS) == 0) {
      return "Shown from its own index, with the bounds that its header states";
    }
    return inMemory ? "Indexed in memory" : "Indexed in the cache";
  }
}
