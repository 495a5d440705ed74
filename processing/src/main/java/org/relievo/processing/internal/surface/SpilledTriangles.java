package org.relievo.processing.internal.surface;

import java.util.BitSet;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.processing.internal.outofcore.SpillColumn;

/** A mesh's triangles as triples of point numbers, grouped by tile. They may exceed memory. */
public final class SpilledTriangles implements AutoCloseable {
  /** The attribute that gives each input point a unique number, from zero up. */
  public static final Attribute POINT_NUMBER = new Attribute("number", Attribute.Type.INT32);

  private final SpillStore store;
  private final SpillColumn corners;
  private final long[] tileStarts;
  private final int[] tileSizes;
  private final BitSet used = new BitSet();
  private long cornerCount;

  SpilledTriangles(int tileCount, MeshingResources resources) {
    store = new SpillStore(resources.memory() / 8, resources.tempFolder());
    corners = new SpillColumn(store);
    tileStarts = new long[tileCount];
    tileSizes = new int[tileCount];
  }

  /** Stores all the triangles of one tile. Tiles may come in any order, from any thread. */
  synchronized void add(int tile, int[] numbers) {
    corners.write(cornerCount, numbers, 0, numbers.length);
    tileStarts[tile] = cornerCount;
    tileSizes[tile] = numbers.length;
    cornerCount += numbers.length;
    for (int number : numbers) {
      used.set(number);
    }
  }

  public synchronized long count() {
    return cornerCount / 3;
  }

  /** The numbers of the points that are vertices of the mesh. The caller must not change it. */
  public BitSet usedPoints() {
    return used;
  }

  /** Passes on each tile's triangles, with each corner as its index among the used points. */
  public void forEachTile(Consumer<int[]> sink) {
    long[] words = used.toLongArray();
    int[] usedBefore = new int[words.length];
    for (int i = 1; i < words.length; i++) {
      usedBefore[i] = usedBefore[i - 1] + Long.bitCount(words[i - 1]);
    }
    for (int tile = 0; tile < tileSizes.length; tile++) {
      int[] triangles = new int[tileSizes[tile]];
      corners.read(tileStarts[tile], triangles, 0, triangles.length);
      for (int i = 0; i < triangles.length; i++) {
        int word = triangles[i] / Long.SIZE;
        triangles[i] = usedBefore[word] + Long.bitCount(words[word] & ((1L << triangles[i]) - 1));
      }
      sink.accept(triangles);
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
