package org.relievo.viewer.internal.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.lod.Node;
import org.relievo.shaders.internal.geometry.KeptPoint;
import org.relievo.shaders.internal.gl.VertexStore;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Task;

/**
 * The nodes that are ready to draw, on the GPU or the heap, within a budget. When the dress
 * changes, each stays as it was until it has been made again in the background.
 */
final class KeptNodes {
  /** So many points at a time, so that coarse nodes show before fine ones are made. */
  private static final int ROUND_POINTS = 600_000;

  private static final int POINT_BYTES = KeptPoint.INTS * Integer.BYTES;

  /** One node's points. They move to the GPU when it first draws them. */
  static final class Kept {
    private final Dress dress;
    private final Lattice lattice;
    private final int count;
    private int[] points;
    private @Nullable VertexStore store;
    private long used;

    Kept(Dress dress, Lattice lattice, int[] points) {
      this.dress = dress;
      this.lattice = lattice;
      this.points = points;
      count = points.length / KeptPoint.INTS;
    }

    Lattice lattice() {
      return lattice;
    }

    int count() {
      return count;
    }

    int[] points() {
      return points;
    }

    VertexStore store() {
      if (store == null) {
        store = VertexStore.ofInts(points);
        points = new int[0];
      }
      return store;
    }
  }

  private final Lane lane;
  private final Workers workers;
  private final long budget;
  private final Consumer<Throwable> failed;
  private final IdentityHashMap<Node, Kept> kept = new IdentityHashMap<>();
  private @Nullable Task making;
  private long bytes;
  private long frame;
  private long changes;

  KeptNodes(Lane lane, Workers workers, long budget, Consumer<Throwable> failed) {
    this.lane = lane;
    this.workers = workers;
    this.budget = budget;
    this.failed = failed;
  }

  /** The most points that a frame may have, with room left for those of nearby views. */
  long capacity() {
    return budget / POINT_BYTES / 2;
  }

  long bytes() {
    return bytes;
  }

  /** Rises whenever nodes have been made. */
  long changes() {
    return changes;
  }

  /** What a node adds to a frame. One that the filters empty still counts a little, to be read. */
  int weight(Node node) {
    Kept known = kept.get(node);
    return known == null ? node.points() : Math.max(known.count, node.points() / 8);
  }

  /** The node as it can be drawn in a frame, perhaps in a former dress; null if it cannot. */
  @Nullable Kept find(Node node, WorkingFrame workingFrame) {
    Kept known = kept.get(node);
    return known != null && known.dress.scene().frame().equals(workingFrame) ? known : null;
  }

  /** Starts to make those of a frame's nodes that are not ready, and says if there are any. */
  boolean want(List<Cut.Piece> pieces, Dress dress, List<@Nullable Hierarchy> trees) {
    frame++;
    List<Cut.Piece> lacking = new ArrayList<>();
    long points = 0;
    for (Cut.Piece piece : pieces) {
      Kept known = kept.get(piece.node());
      if (known != null) {
        known.used = frame;
      }
      if ((known == null || !known.dress.equals(dress)) && points < ROUND_POINTS) {
        lacking.add(piece);
        points += piece.node().points();
      }
    }
    if (making == null && !lacking.isEmpty()) {
      making =
          lane.start(
              "Reading",
              progress -> make(lacking, dress, trees),
              made -> take(lacking, made),
              failure -> giveUp(lacking, dress, failure));
    }
    if (bytes > budget) {
      shed(budget / 8 * 7);
    }
    return !lacking.isEmpty();
  }

  private Kept[] make(List<Cut.Piece> pieces, Dress dress, List<@Nullable Hierarchy> trees) {
    Kept[] made = new Kept[pieces.size()];
    workers.forEach(
        made.length,
        () -> dress.new Dresser(trees),
        (dresser, i) -> {
          Lattice lattice = Lattice.over(pieces.get(i).box());
          made[i] = new Kept(dress, lattice, dresser.dress(pieces.get(i), lattice));
        });
    return made;
  }

  /** The nodes are kept as empty, or every frame would fail on them again. */
  private void giveUp(List<Cut.Piece> pieces, Dress dress, Throwable failure) {
    Kept[] empty = new Kept[pieces.size()];
    Arrays.setAll(empty, i -> new Kept(dress, Lattice.over(pieces.get(i).box()), new int[0]));
    take(pieces, empty);
    failed.accept(failure);
  }

  private void take(List<Cut.Piece> pieces, Kept[] made) {
    for (int i = 0; making != null && !making.isCancelled() && i < made.length; i++) {
      made[i].used = frame;
      bytes += (long) made[i].count * POINT_BYTES;
      release(kept.put(pieces.get(i).node(), made[i]));
    }
    making = null;
    changes++;
  }

  /** Lets go of the nodes longest unused, but of none of this frame's, down to so many bytes. */
  void shed(long most) {
    List<Node> oldestFirst = new ArrayList<>(kept.keySet());
    oldestFirst.sort(Comparator.comparingLong(this::used));
    for (Node node : oldestFirst) {
      if (bytes >= most && used(node) < frame) {
        release(kept.remove(node));
      }
    }
  }

  private long used(Node node) {
    return Objects.requireNonNull(kept.get(node)).used;
  }

  private void release(@Nullable Kept old) {
    if (old != null) {
      bytes -= (long) old.count * POINT_BYTES;
      if (old.store != null) {
        old.store.close();
      }
    }
  }

  void clear() {
    if (making != null) {
      making.cancel();
    }
    frame++;
    shed(0);
  }
}
