package org.relievo.viewer.internal.interactive;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;

/**
 * The loading state of one layer in the window. It owns the octree that its {@link Layer} refers
 * to. Only the window's thread may use it.
 */
final class OpenLayer {
  final int id;
  final OpenFile file;

  /** Its place among the file's layers, when that was opened. */
  final int index;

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

  OpenLayer(int id, OpenFile file, int index, boolean visible) {
    this.id = id;
    this.file = file;
    this.index = index;
    this.visible = visible;
    source = file.layerSources.get(index);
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
        id,
        file.input.withVisible(visible),
        source,
        file.source,
        points,
        bounds,
        state(),
        file.warnings);
  }

  private String state() {
    if (!isLoaded()) {
      return "Loading";
    }
    if (source.mesh() != null) {
      return "In memory";
    }
    PointOctree octree = octree();
    if (octree != null && octree.isRemote()) {
      return "Fetched as needed; its statistics and class counts are estimated from a sample";
    }
    if (LayerIndexer.estimateBytes(source) == 0) {
      return "Shown from its own index, with the bounds that its header states";
    }
    return inMemory ? "Indexed in memory" : "Indexed in the cache";
  }
}
