package org.relievo.viewer.internal.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.viewer.internal.task.Task;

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
  @Nullable Task loading;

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

  @Nullable Hierarchy tree() {
    return member == null ? null : member.tree();
  }

  /** The memory that its index takes or will take. */
  long bytes() {
    Hierarchy tree = tree();
    return tree != null && isLoaded()
        ? tree.bytes()
        : Indexing.bytesFor(source, Indexing.USUAL_COLUMNS);
  }

  Layer describe() {
    Hierarchy tree = tree();
    long points = tree != null && isLoaded() ? tree.points() : source.estimatedPoints();
    return new Layer(id, input, source, visible, points, box, state(), warnings);
  }

  private String state() {
    if (!isLoaded()) {
      return "Loading";
    }
    if (source.mesh() != null) {
      return "In memory";
    }
    if (Indexing.bytesFor(source, Indexing.USUAL_COLUMNS) == 0) {
      return "Shown from its own index, with the bounds that its header states";
    }
    return inMemory ? "Indexed in memory" : "Indexed in the cache";
  }
}
