package org.relievo.viewer.internal.interactive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * The loading state of one input in the window. It owns the source and the octree that its {@link
 * Layer} refers to. Only the window's thread may use it.
 */
final class OpenLayer {
  final int id;
  final ViewInput input;

  /** The source as it was opened, before any reprojection. */
  final PointSource original;

  /** The source in the scene's coordinate system. */
  PointSource source;

  /** See {@link LayerIndexer#variant}. */
  String variant = "";

  boolean visible;
  boolean inMemory;
  int rebuilds;
  @Nullable CancellableTask loading;

  /** Identifies the current attempt at loading, so that a cancelled one's results are ignored. */
  @Nullable Object attempt;

  /** What can be drawn so far: nothing, then a sample, and then the whole layer. */
  @Nullable Layer drawable;

  @Nullable BoundingBox bounds;
  List<String> warnings = List.of();

  OpenLayer(int id, ViewInput input, PointSource original) {
    this.id = id;
    this.input = input;
    this.original = original;
    source = original;
    visible = input.visible();
  }

  boolean isLoaded() {
    return drawable != null && !(drawable.octree() instanceof LoadingSample);
  }

  /** Its octree once it is loaded; always null for a mesh. */
  @Nullable PointOctree octree() {
    return drawable != null && isLoaded() ? drawable.octree() : null;
  }

  /** The memory that its octree takes or will take. */
  long bytes() {
    PointOctree octree = octree();
    return octree == null ? LayerIndexer.estimateBytes(source) : octree.heapBytes();
  }

  LayerStatus status() {
    PointOctree octree = octree();
    long points = octree == null ? source.estimatedPoints() : octree.pointCount();
    return new LayerStatus(
        id, input.withVisible(visible), source, points, bounds, state(), warnings);
  }

  private String state() {
    if (!isLoaded()) {
      return "Loading";
    }
    if (source.mesh() != null) {
      return "In memory";
    }
    if (LayerIndexer.estimateBytes(source) == 0) {
      return "Shown from its own index, with the bounds that its header states";
    }
    return inMemory ? "Indexed in memory" : "Indexed in the cache";
  }
}
