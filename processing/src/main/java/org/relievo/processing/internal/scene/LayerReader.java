package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;

/**
 * Reads a scene's points on one thread. It is the one place where a layer's transform, its filter
 * and the scene's working frame are applied, in that order, and where points with no finite
 * position are dropped. It keeps one underlying reader at a time, however many layers there are.
 */
public final class LayerReader {
  private final Scene scene;
  private final Collection<String> columns;
  private PointSource.@Nullable Reader reader;
  private int readerLayer;
  private boolean readsOctree;
  private int[] indices = {};
  private int pointsRead;

  /** A reader whose batches have these columns, where a layer has them, and those of its filter. */
  public LayerReader(Scene scene, Collection<String> columns) {
    this.scene = scene;
    this.columns = columns;
  }

  /** Reads one part of a layer's source. */
  public void readPart(int layer, int part, Consumer<PointBatch> sink) {
    readerFor(layer, false).read(part, batch -> deliver(layer, batch, sink));
  }

  /** Reads one node of a layer's octree. */
  public void readNode(int layer, OctreeNode node, Consumer<PointBatch> sink) {
    Consumer<PointBatch> place = scene.layer(layer).transform()::apply;
    readerFor(layer, true).read(node.number(), place.andThen(batch -> deliver(layer, batch, sink)));
  }

  /** Reads some of a mesh's vertices. One that no triangle uses is not drawn, and is left out. */
  void readVertices(VertexRun run, Consumer<PointBatch> sink) {
    PointBatch vertices = run.mesh().vertices();
    int[] chosen = new int[PointBatch.PREFERRED_CAPACITY];
    PointBatch batch = new PointBatch(vertices.attributes(), chosen.length);
    for (int from = run.from(); from < run.to(); from += chosen.length) {
      int size = Math.min(chosen.length, run.to() - from);
      int count = choose(run.used(), from, size, chosen);
      if (count == size) {
        batch.setSize(0);
        batch.append(vertices, from, size);
      } else {
        batch.gather(vertices, chosen, count);
      }
      deliver(run.layer(), batch, sink);
    }
  }

  private static int choose(boolean[] used, int from, int size, int[] chosen) {
    int count = 0;
    for (int vertex = from; vertex < from + size; vertex++) {
      chosen[count] = vertex;
      count += used[vertex] ? 1 : 0;
    }
    return count;
  }

  /** Receives whole batches in the working frame, and is told which of their points count. */
  public interface NumberedSink {
    /**
     * Takes a batch, which it may change.
     *
     * @param firstIndex the index in the part of the batch's first point
     * @param passed the first {@code count} entries are the indices, in the batch, of the points
     *     that are finite and pass the filter
     */
    void accept(PointBatch batch, int firstIndex, int[] passed, int count);
  }

  /**
   * Reads one part of a layer's source, for work whose results must be matched to the file's
   * points.
   *
   * @return the number of points in the part, whether or not they pass the filter
   */
  public int readNumbered(int layer, int part, NumberedSink sink) {
    pointsRead = 0;
    PointSource.Reader source = readerFor(layer, false);
    source.read(
        part,
        batch -> {
          int size = batch.size();
          indices = indices.length < size ? new int[size] : indices;
          int passed = scene.layer(layer).filter().select(batch, indices);
          scene.frame().apply(batch);
          int count = 0;
          for (int i = 0; i < passed; i++) {
            indices[count] = indices[i];
            count += PointBatches.isFinite(batch, indices[i]) ? 1 : 0;
          }
          sink.accept(batch, pointsRead, indices, count);
          pointsRead += size;
        });
    return pointsRead;
  }

  private void deliver(int layer, PointBatch batch, Consumer<PointBatch> sink) {
    scene.layer(layer).filter().apply(batch);
    scene.frame().apply(batch);
    PointFilter.dropNonFinite(batch);
    if (batch.size() > 0) {
      sink.accept(batch);
    }
  }

  private PointSource.Reader readerFor(int index, boolean octree) {
    if (reader == null || readerLayer != index || readsOctree != octree) {
      Layer layer = scene.layer(index);
      List<String> names = new ArrayList<>(columns);
      names.addAll(layer.filter().columns());
      PointOctree tree = octree ? Objects.requireNonNull(layer.octree()) : null;
      reader = tree == null ? layer.source().reader(names) : tree.reader(names);
      readerLayer = index;
      readsOctree = octree;
    }
    return reader;
  }
}
