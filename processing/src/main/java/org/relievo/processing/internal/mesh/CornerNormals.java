package org.relievo.processing.internal.mesh;

import java.lang.invoke.VarHandle;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/**
 * Shading normals at triangle corners: the area-weighted mean of the faces around the corner that
 * do not lie across a crease. Curves come out smooth and edges stay sharp. Unlike the weights of
 * {@link VertexNormals}, area keeps a wall flat beside a narrow bevel.
 *
 * <p>The normals around a vertex are computed when one is first read, so hidden triangles cost
 * nothing. Threads may share this, each with its own {@link NormalReader}.
 */
public final class CornerNormals {
  private static final double CREASE_COSINE = Math.cos(Math.toRadians(50));

  /** Faces within half the crease angle of their mean have no crease between any two of them. */
  private static final double SMOOTH_COSINE_SQUARED = (1 + CREASE_COSINE) / 2;

  /** A vertex with more faces than this is shaded flat, which keeps the cost linear. */
  private static final int MAX_FACES = 256;

  private static final int COMPUTED = Integer.MIN_VALUE;
  private static final int CORNERS_PER_CALL = 1 << 12;

  private final PointBatch vertices;
  private final int[] triangles;
  private final Vector3dc stretch;
  private final int[] welded;

  /** For each welded vertex, one more than its last corner. */
  private final int[] last;

  /**
   * For each corner, one more than the corner before it at its vertex, or 0. Its {@link
   * OctahedralNormal} later takes that place, marked as {@link #COMPUTED}.
   */
  private final int[] entries;

  /** The normals of a mesh whose coordinates are multiplied by a stretch along each axis. */
  public CornerNormals(PointBatch vertices, int[] triangles, Vector3dc stretch, Workers workers) {
    this.vertices = vertices;
    this.triangles = triangles;
    this.stretch = stretch;
    welded = VertexWelding.representatives(vertices, workers);
    last = new int[welded.length];
    entries = new int[triangles.length];
    for (int from = 0; from < triangles.length; from += CORNERS_PER_CALL) {
      link(from, Math.min(triangles.length, from + CORNERS_PER_CALL));
    }
  }

  private void link(int from, int to) {
    for (int corner = from; corner < to; corner++) {
      int vertex = welded[triangles[corner]];
      entries[corner] = last[vertex];
      last[vertex] = corner + 1;
    }
  }

  public NormalReader reader() {
    return new NormalReader();
  }

  /** Reads normals on one thread. */
  public final class NormalReader {
    private final double[] x = vertices.x();
    private final double[] y = vertices.y();
    private final double[] z = vertices.z();
    private final double scaleX = stretch.y() * stretch.z();
    private final double scaleY = stretch.z() * stretch.x();
    private final double scaleZ = stretch.x() * stretch.y();
    private final int[] ring = new int[MAX_FACES];

    /** For each corner of the ring: its face's cross product, and that product's squared length. */
    private final double[] faces = new double[4 * MAX_FACES];

    private NormalReader() {}

    /** Writes the unit normal, about which its triangle winds anticlockwise, or zeros if none. */
    public void at(int corner, float[] normal) {
      OctahedralNormal.decode(codeAt(corner), normal, 0);
    }

    /** The same normal, as an {@link OctahedralNormal}. */
    public int codeAt(int corner) {
      int entry = entries[corner];
      return (entry < 0 ? entry : compute(corner)) & ~COMPUTED;
    }

    private int compute(int corner) {
      int count = 0;
      int next = last[welded[triangles[corner]]];
      for (; next > 0 && count < MAX_FACES; next = entries[next - 1]) {
        ring[count++] = next - 1;
      }
      if (next > 0) {
        loadFace(corner / 3 * 3, 0);
        return OctahedralNormal.encode(faces[0], faces[1], faces[2]);
      }
      if (next < 0) {
        return awaitOtherThread(corner);
      }
      for (int i = 0; i < count; i++) {
        loadFace(ring[i] / 3 * 3, 4 * i);
      }
      if (!storeIfSmooth(count)) {
        for (int i = 0; i < count; i++) {
          entries[ring[i]] = COMPUTED | acrossNoCrease(4 * i, 4 * count);
        }
      }
      return entries[corner];
    }

    /** A ring that is partly computed is being stored by another thread at this moment. */
    private int awaitOtherThread(int corner) {
      while (entries[corner] >= 0) {
        Thread.yield();
        VarHandle.fullFence();
      }
      return entries[corner];
    }

    private void loadFace(int first, int at) {
      int a = triangles[first];
      int b = triangles[first + 1];
      int c = triangles[first + 2];
      double ux = x[b] - x[a];
      double uy = y[b] - y[a];
      double uz = z[b] - z[a];
      double vx = x[c] - x[a];
      double vy = y[c] - y[a];
      double vz = z[c] - z[a];
      double nx = (uy * vz - uz * vy) * scaleX;
      double ny = (uz * vx - ux * vz) * scaleY;
      double nz = (ux * vy - uy * vx) * scaleZ;
      double squared = nx * nx + ny * ny + nz * nz;
      if (!(squared < (double) Float.MAX_VALUE * Float.MAX_VALUE)) {
        nx = ny = nz = squared = 0;
      }
      faces[at] = nx;
      faces[at + 1] = ny;
      faces[at + 2] = nz;
      faces[at + 3] = squared;
    }

    /** Gives all the ring's corners one normal, if its faces lie close enough to that. */
    private boolean storeIfSmooth(int count) {
      double nx = 0;
      double ny = 0;
      double nz = 0;
      for (int at = 0; at < 4 * count; at += 4) {
        nx += faces[at];
        ny += faces[at + 1];
        nz += faces[at + 2];
      }
      double limit = SMOOTH_COSINE_SQUARED * (nx * nx + ny * ny + nz * nz);
      for (int at = 0; at < 4 * count; at += 4) {
        double dot = nx * faces[at] + ny * faces[at + 1] + nz * faces[at + 2];
        if (!(dot * Math.abs(dot) > limit * faces[at + 3])) {
          return false;
        }
      }
      int entry = COMPUTED | OctahedralNormal.encode(nx, ny, nz);
      for (int i = 0; i < count; i++) {
        entries[ring[i]] = entry;
      }
      return true;
    }

    private int acrossNoCrease(int own, int end) {
      double limit = CREASE_COSINE * CREASE_COSINE * faces[own + 3];
      double nx = 0;
      double ny = 0;
      double nz = 0;
      for (int at = 0; at < end; at += 4) {
        double dot =
            faces[own] * faces[at]
                + faces[own + 1] * faces[at + 1]
                + faces[own + 2] * faces[at + 2];
        if (dot * Math.abs(dot) > limit * faces[at + 3]) {
          nx += faces[at];
          ny += faces[at + 1];
          nz += faces[at + 2];
        }
      }
      return OctahedralNormal.encode(nx, ny, nz);
    }
  }
}
