package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.Workers;

/**
 * Shading normals at triangle corners: the area-weighted mean of the faces around the corner that
 * do not lie across a crease. Curves come out smooth and edges stay sharp. Unlike the weights of
 * {@link VertexNormals}, area keeps a wall flat beside a narrow bevel.
 *
 * <p>Most vertices are on no crease, and have one normal, which two passes over the triangles find.
 * Only the others get a list of their corners, whose normals are computed when they are first read.
 * Threads may share this, each with its own {@link NormalReader}.
 */
public final class CornerNormals {
  private static final double CREASE_COSINE = Math.cos(Math.toRadians(50));

  /** Faces within half the crease angle of their mean have no crease between any two of them. */
  private static final double SMOOTH_COSINE_SQUARED = (1 + CREASE_COSINE) / 2;

  /** A crease's vertex with more faces than this is shaded flat, which keeps the cost linear. */
  private static final int MAX_FACES = 256;

  private static final int RUN_VERTICES = 4096;
  private static final int RUN_CORNERS = 3 * FaceNormals.RUN;
  private static final int COMPUTED = Integer.MIN_VALUE;

  private final PointBatch vertices;
  private final int[] triangles;
  private final Vector3dc stretch;

  /** For each vertex, the unit mean of its faces. Where it may be on a crease, x is NaN. */
  private final float[] means;

  /**
   * For each vertex that may be on a crease, one more than the first vertex at its position; for
   * the others, 0. At first it is the exclusive or of the vertex's neighbours in all its triangles.
   */
  private final int[] marks;

  /**
   * Linked lists of the corners at those vertices. An entry has a corner, and the next entry or 0.
   */
  private int[] entries = {};

  private int[] firstEntries = {};

  /**
   * For each run of triangles that has such corners, their normals once they are {@link #COMPUTED}.
   */
  private final int[][] codes;

  /** The normals of a mesh whose coordinates are multiplied by a stretch along each axis. */
  public CornerNormals(PointBatch vertices, int[] triangles, Vector3dc stretch, Workers workers) {
    this.vertices = vertices;
    this.triangles = triangles;
    this.stretch = stretch;
    means = new float[Math.multiplyExact(3, vertices.size())];
    marks = new int[vertices.size()];
    FaceNormals faces = faceNormals();
    int runs = FaceNormals.runs(triangles);
    // One thread adds, in the file's order, so that rounding is the same on every run.
    for (int run = 0; run < runs; run++) {
      addFaces(faces.values, run * RUN_CORNERS, faces.computeRun(run));
    }
    int[] twins = weldOpenVertices(workers);
    workers.forEach((marks.length + RUN_VERTICES - 1) / RUN_VERTICES, this::normalize);
    workers.forEach(
        runs,
        this::faceNormals,
        (each, run) -> markCreases(each.values, run * RUN_CORNERS, each.computeRun(run)));
    shareMarks(twins);
    codes = new int[runs][];
    listCorners(runs, workers);
  }

  private FaceNormals faceNormals() {
    return new FaceNormals(vertices, triangles, stretch);
  }

  private void addFaces(double[] faces, int firstCorner, int count) {
    for (int i = 0; i < count; i++) {
      int a = triangles[firstCorner + 3 * i];
      int b = triangles[firstCorner + 3 * i + 1];
      int c = triangles[firstCorner + 3 * i + 2];
      float x = (float) faces[4 * i];
      float y = (float) faces[4 * i + 1];
      float z = (float) faces[4 * i + 2];
      add(3 * a, x, y, z);
      add(3 * b, x, y, z);
      add(3 * c, x, y, z);
      marks[a] ^= b ^ c;
      marks[b] ^= c ^ a;
      marks[c] ^= a ^ b;
    }
  }

  private void add(int at, float x, float y, float z) {
    means[at] += x;
    means[at + 1] += y;
    means[at + 2] += z;
  }

  /**
   * Joins the vertices that share a position along a seam. A vertex whose triangles close around it
   * has each neighbour twice, and so no mark, and needs no welding.
   *
   * @return each vertex that was joined to an earlier one, followed by that one
   */
  private int[] weldOpenVertices(Workers workers) {
    IntList found = new IntList();
    for (int from = 0; from < marks.length; from += RUN_VERTICES) {
      takeMarked(from, Math.min(marks.length, from + RUN_VERTICES), found);
    }
    int[] open = found.toArray();
    PointBatch positions = new PointBatch(List.of(), open.length);
    positions.gather(vertices, open, open.length);
    int[] first = VertexWelding.representatives(positions, workers);
    IntList pairs = new IntList();
    for (int i = 0; i < open.length; i++) {
      if (first[i] != i) {
        pairs.add(open[i]);
        pairs.add(open[first[i]]);
        add(3 * open[first[i]], means[3 * open[i]], means[3 * open[i] + 1], means[3 * open[i] + 2]);
      }
    }
    int[] twins = pairs.toArray();
    for (int i = 0; i < twins.length; i += 2) {
      System.arraycopy(means, 3 * twins[i + 1], means, 3 * twins[i], 3);
    }
    return twins;
  }

  private void takeMarked(int from, int to, IntList found) {
    for (int vertex = from; vertex < to; vertex++) {
      if (marks[vertex] != 0) {
        found.add(vertex);
        marks[vertex] = 0;
      }
    }
  }

  private void normalize(int run) {
    int end = Math.min(marks.length, (run + 1) * RUN_VERTICES);
    for (int at = 3 * run * RUN_VERTICES; at < 3 * end; at += 3) {
      double x = means[at];
      double y = means[at + 1];
      double z = means[at + 2];
      double scale = 1 / Math.sqrt(x * x + y * y + z * z);
      means[at] = (float) (x * scale);
      means[at + 1] = (float) (y * scale);
      means[at + 2] = (float) (z * scale);
    }
  }

  private void markCreases(double[] faces, int firstCorner, int count) {
    for (int i = 0; i < count; i++) {
      float x = (float) faces[4 * i];
      float y = (float) faces[4 * i + 1];
      float z = (float) faces[4 * i + 2];
      float limit = (float) Math.sqrt(SMOOTH_COSINE_SQUARED * faces[4 * i + 3]);
      markIfBelow(triangles[firstCorner + 3 * i], x, y, z, limit);
      markIfBelow(triangles[firstCorner + 3 * i + 1], x, y, z, limit);
      markIfBelow(triangles[firstCorner + 3 * i + 2], x, y, z, limit);
    }
  }

  /** Threads that race here write the same values. */
  private void markIfBelow(int vertex, float x, float y, float z, float limit) {
    int at = 3 * vertex;
    if (!(x * means[at] + y * means[at + 1] + z * means[at + 2] > limit)) {
      mark(vertex, vertex);
    }
  }

  private void mark(int vertex, int first) {
    marks[vertex] = first + 1;
    means[3 * vertex] = Float.NaN;
  }

  private void shareMarks(int[] twins) {
    for (int i = 0; i < twins.length; i += 2) {
      if (marks[twins[i]] != 0) {
        mark(twins[i + 1], twins[i + 1]);
      }
    }
    for (int i = 0; i < twins.length; i += 2) {
      if (marks[twins[i + 1]] != 0) {
        mark(twins[i], twins[i + 1]);
      }
    }
  }

  private void listCorners(int runs, Workers workers) {
    int[][] corners = new int[runs][];
    workers.forEach(
        runs,
        () -> new int[RUN_CORNERS],
        (scratch, run) -> {
          corners[run] = markedCorners(run * RUN_CORNERS, scratch);
          codes[run] = new int[corners[run].length == 0 ? 0 : RUN_CORNERS];
        });
    long size = 1;
    for (int[] run : corners) {
      size += 2L * run.length;
    }
    entries = new int[NumberUtils.arrayLength(size)];
    firstEntries = new int[size == 1 ? 0 : marks.length];
    int next = 1;
    for (int[] run : corners) {
      next = link(run, next);
    }
  }

  private int[] markedCorners(int from, int[] found) {
    int count = 0;
    int end = Math.min(triangles.length, from + found.length);
    for (int corner = from; corner < end; corner++) {
      found[count] = corner;
      count += -marks[triangles[corner]] >>> 31;
    }
    return Arrays.copyOf(found, count);
  }

  private int link(int[] corners, int firstEntry) {
    int entry = firstEntry;
    for (int corner : corners) {
      int vertex = marks[triangles[corner]] - 1;
      entries[entry] = corner;
      entries[entry + 1] = firstEntries[vertex];
      firstEntries[vertex] = entry;
      entry += 2;
    }
    return entry;
  }

  public NormalReader reader() {
    return new NormalReader();
  }

  /** Reads normals on one thread. */
  public final class NormalReader {
    private final FaceNormals faces = faceNormals();
    private final int[] ring = new int[MAX_FACES];
    private final float[] lastCorners = new float[9];
    private int lastTriangle = -1;

    private NormalReader() {}

    /** Writes the unit normal, about which its triangle winds anticlockwise, or zeros if none. */
    public void at(int corner, float[] normal, int to) {
      int from = 3 * triangles[corner];
      normal[to] = means[from];
      normal[to + 1] = means[from + 1];
      normal[to + 2] = means[from + 2];
      if (Float.isNaN(normal[to])) {
        int code = codes[corner / RUN_CORNERS][corner % RUN_CORNERS];
        OctahedralNormal.decode(code == 0 ? besideCrease(corner) : code, normal, to);
      }
    }

    /** Writes the blend of a triangle's normals, given the weights of its second and third. */
    public void blend(int triangle, float second, float third, float[] normal, int to) {
      float[] from = means;
      int a = 3 * triangles[3 * triangle];
      int b = 3 * triangles[3 * triangle + 1];
      int c = 3 * triangles[3 * triangle + 2];
      if (Float.isNaN(from[a] + from[b] + from[c])) {
        from = cornersOf(triangle);
        a = 0;
        b = 3;
        c = 6;
      }
      float first = 1 - second - third;
      normal[to] = first * from[a] + second * from[b] + third * from[c];
      normal[to + 1] = first * from[a + 1] + second * from[b + 1] + third * from[c + 1];
      normal[to + 2] = first * from[a + 2] + second * from[b + 2] + third * from[c + 2];
    }

    private float[] cornersOf(int triangle) {
      for (int i = 0; i < 3 && triangle != lastTriangle; i++) {
        at(3 * triangle + i, lastCorners, 3 * i);
      }
      lastTriangle = triangle;
      return lastCorners;
    }

    private int besideCrease(int corner) {
      int count = 0;
      int entry = firstEntries[marks[triangles[corner]] - 1];
      for (; entry != 0 && count < MAX_FACES; entry = entries[entry + 1]) {
        ring[count++] = entries[entry];
      }
      if (entry != 0) {
        ring[0] = corner;
        count = 1;
      }
      for (int i = 0; i < count; i++) {
        faces.compute(ring[i] / 3, 1, i);
      }
      for (int i = 0; i < count; i++) {
        codes[ring[i] / RUN_CORNERS][ring[i] % RUN_CORNERS] =
            COMPUTED | acrossNoCrease(4 * i, 4 * count);
      }
      return codes[corner / RUN_CORNERS][corner % RUN_CORNERS];
    }

    private int acrossNoCrease(int own, int end) {
      double[] all = faces.values;
      double limit = CREASE_COSINE * CREASE_COSINE * all[own + 3];
      double x = 0;
      double y = 0;
      double z = 0;
      for (int at = 0; at < end; at += 4) {
        double dot = all[own] * all[at] + all[own + 1] * all[at + 1] + all[own + 2] * all[at + 2];
        if (dot * Math.abs(dot) > limit * all[at + 3]) {
          x += all[at];
          y += all[at + 1];
          z += all[at + 2];
        }
      }
      return OctahedralNormal.encode(x, y, z);
    }
  }
}
