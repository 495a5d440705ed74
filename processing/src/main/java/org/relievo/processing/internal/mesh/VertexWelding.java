package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PositionHash;

/**
 * Finds the vertices that share a position, as along texture seams and throughout an STL. It is a
 * partitioned hash join, so that every table fits the CPU cache and threads share none: each run of
 * vertices is welded alone, and what is left is dealt into buckets by its hash and welded again.
 */
public final class VertexWelding {
  private static final int RUN_VERTICES = 1 << 13;
  private static final int BUCKETS = 256;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] first;

  /** Each run's distinct vertices, by bucket. An entry has a hash above one more than an index. */
  private final long[][] distinct;

  private final int[][] bucketStarts;

  private VertexWelding(PointBatch vertices) {
    x = vertices.x();
    y = vertices.y();
    z = vertices.z();
    first = new int[vertices.size()];
    distinct = new long[(int) ((first.length + RUN_VERTICES - 1L) / RUN_VERTICES)][];
    bucketStarts = new int[distinct.length][];
  }

  /** For each vertex, the first one that has exactly its position. */
  public static int[] representatives(PointBatch vertices) {
    return representatives(vertices, new Workers(1));
  }

  /** The same, on several threads. */
  public static int[] representatives(PointBatch vertices, Workers workers) {
    VertexWelding welding = new VertexWelding(vertices);
    int runs = welding.distinct.length;
    workers.forEach(runs, () -> welding.new WeldingTable(), WeldingTable::weldRun);
    if (runs > 1) {
      workers.forEach(BUCKETS, () -> welding.new WeldingTable(), WeldingTable::weldBucket);
      workers.forEach(runs, welding::resolve);
    }
    return welding.first;
  }

  /**
   * The same surface with each position once, if the mesh is loose triangles with no attributes, as
   * an STL is. Any other mesh is returned as it is.
   */
  public static Mesh weldIfLoose(Mesh mesh, Workers workers) {
    PointBatch loose = mesh.vertices();
    if (loose.size() <= 2L * mesh.triangleCount() || !loose.columns().isEmpty()) {
      return mesh;
    }
    int[] numbers = representatives(loose, workers);
    IntList kept = new IntList();
    for (int from = 0; from < numbers.length; from += RUN_VERTICES) {
      renumber(numbers, from, Math.min(numbers.length, from + RUN_VERTICES), kept);
    }
    PointBatch vertices = new PointBatch(List.of(), kept.size());
    vertices.gather(loose, kept.toArray(), kept.size());
    return new Mesh(
        vertices, lookUp(mesh.triangles(), numbers), mesh.textureCoordinates(), mesh.patches());
  }

  /** The corners' new numbers. In an STL each corner is its own vertex, and they need no copy. */
  private static int[] lookUp(int[] corners, int[] numbers) {
    int same = 0;
    while (same < corners.length && corners[same] == same) {
      same++;
    }
    if (same == corners.length && same == numbers.length) {
      return numbers;
    }
    int[] renumbered = new int[corners.length];
    Arrays.setAll(renumbered, corner -> numbers[corners[corner]]);
    return renumbered;
  }

  /** Replaces each vertex's representative with that one's place among those that are kept. */
  private static void renumber(int[] first, int from, int to, IntList kept) {
    for (int i = from; i < to; i++) {
      if (first[i] == i) {
        first[i] = kept.size();
        kept.add(i);
      } else {
        first[i] = first[first[i]];
      }
    }
  }

  /** Points each vertex past the first in its run, to the first of all. */
  private void resolve(int run) {
    int end = (int) Math.min(first.length, (run + 1L) * RUN_VERTICES);
    for (int i = run * RUN_VERTICES; i < end; i++) {
      first[i] = first[first[i]];
    }
  }

  private boolean samePosition(int one, int other) {
    return same(x[one], x[other]) && same(y[one], y[other]) && same(z[one], z[other]);
  }

  /** As {@code ==}, by which -0 equals 0, except that NaN equals NaN. */
  private static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }

  /** Removes all but the first point at each position. */
  public static void removeDuplicates(PointBatch points) {
    int[] first = representatives(points);
    int[] distinct = IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
    points.gather(points, distinct, distinct.length);
  }

  /** One thread's open-addressing table of entries. */
  private final class WeldingTable {
    private final long[] entries = new long[Math.min(first.length, RUN_VERTICES)];
    private long[] slots = {};
    private int mask;

    void weldRun(int run) {
      int from = run * RUN_VERTICES;
      int count = Math.min(RUN_VERTICES, first.length - from);
      hash(from, count);
      clear(count);
      deal(run, insert(entries, 0, count));
    }

    private void hash(int from, int count) {
      for (int i = from; i < from + count; i++) {
        entries[i - from] = PositionHash.of(x[i], y[i], z[i]) << 32 | (i + 1);
      }
    }

    private void clear(int count) {
      int size = (int) Math.min(1 << 30, Long.highestOneBit(5L * count + 1));
      slots = slots.length < size ? new long[size] : slots;
      Arrays.fill(slots, 0, size, 0);
      mask = size - 1;
    }

    /** Welds a range of entries, moves the new ones to its start, and returns where those end. */
    private int insert(long[] added, int from, int to) {
      int kept = from;
      for (int i = from; i < to; i++) {
        long entry = added[i];
        int vertex = (int) entry - 1;
        int slot = (int) (entry >>> 32) & mask;
        long other = slots[slot];
        while (other != 0
            && ((other ^ entry) >>> 32 != 0 || !samePosition((int) other - 1, vertex))) {
          slot = (slot + 1) & mask;
          other = slots[slot];
        }
        if (other == 0) {
          slots[slot] = entry;
          added[kept++] = entry;
        } else {
          first[vertex] = (int) other - 1;
        }
      }
      return kept;
    }

    /** A counting sort by the highest byte of the hash. */
    private void deal(int run, int count) {
      int[] starts = new int[BUCKETS + 1];
      for (int i = 0; i < count; i++) {
        starts[(int) (entries[i] >>> 56)]++;
        first[(int) entries[i] - 1] = (int) entries[i] - 1;
      }
      for (int bucket = 1; bucket <= BUCKETS; bucket++) {
        starts[bucket] += starts[bucket - 1];
      }
      distinct[run] = sorted(count, starts);
      bucketStarts[run] = starts;
    }

    private long[] sorted(int count, int[] ends) {
      long[] sorted = new long[count];
      for (int i = 0; i < count; i++) {
        sorted[--ends[(int) (entries[i] >>> 56)]] = entries[i];
      }
      return sorted;
    }

    void weldBucket(int bucket) {
      int count = 0;
      for (int[] starts : bucketStarts) {
        count += starts[bucket + 1] - starts[bucket];
      }
      clear(count);
      for (int run = 0; run < distinct.length; run++) {
        insert(distinct[run], bucketStarts[run][bucket], bucketStarts[run][bucket + 1]);
      }
    }
  }
}
