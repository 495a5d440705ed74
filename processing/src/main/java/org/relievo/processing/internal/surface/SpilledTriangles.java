package org.relievo.processing.internal.surface;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.relievo.io.Attribute;

/** A surface as triples of point numbers, in runs, which need not fit in memory. */
public final class SpilledTriangles implements AutoCloseable {
  /** The column that gives each point a number of its own, from zero up. */
  public static final Attribute POINT_NUMBER = new Attribute("number", Attribute.Type.INT32);

  private final SpillBuckets runs;
  private final BitSet used = new BitSet();
  private long count;

  SpilledTriangles(int runCount, MeshingResources resources) {
    runs = new SpillBuckets(runCount, resources.memory() / 8, resources.tempFolder());
  }

  synchronized void add(int run, int[] corners) {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Integer.BYTES, corners.length));
    bytes.asIntBuffer().put(corners);
    runs.append(run, bytes.array(), 0, bytes.capacity());
    for (int number : corners) {
      used.set(number);
    }
    count += corners.length / 3;
  }

  public synchronized long count() {
    return count;
  }

  /** The numbers of the points that are corners, which the caller must not change. */
  public BitSet usedPoints() {
    return used;
  }

  /** Hands over the triangles a run at a time, with each corner as its rank among the vertices. */
  public void forEachTile(Consumer<int[]> sink) {
    long[] words = used.toLongArray();
    int[] before = new int[words.length];
    for (int i = 1; i < words.length; i++) {
      before[i] = before[i - 1] + Long.bitCount(words[i - 1]);
    }
    for (int run = 0; run < runs.count(); run++) {
      ByteBuffer bytes = runs.read(run);
      int[] corners = new int[bytes.remaining() / Integer.BYTES];
      Arrays.setAll(
          corners,
          i -> {
            int number = bytes.getInt(i * Integer.BYTES);
            int word = number / Long.SIZE;
            return before[word] + Long.bitCount(words[word] & ((1L << number) - 1));
          });
      sink.accept(corners);
    }
  }

  @Override
  public void close() {
    runs.close();
  }
}
