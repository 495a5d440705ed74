package org.relievo.io.internal.util;

import org.relievo.io.Mesh;

/** Finds the vertices of a mesh that some triangle uses. Only those are drawn. */
public final class UsedVertices {
  private static final int RUN_CORNERS = 1 << 13;

  private UsedVertices() {}

  /** For each vertex, whether it is used. */
  public static boolean[] of(Mesh mesh) {
    boolean[] used = new boolean[mesh.vertices().size()];
    int[] corners = mesh.triangles();
    for (int from = 0; from < corners.length; from += RUN_CORNERS) {
      mark(corners, from, Math.min(corners.length, from + RUN_CORNERS), used);
    }
    return used;
  }

  private static void mark(int[] corners, int from, int to, boolean[] used) {
    for (int i = from; i < to; i++) {
      used[corners[i]] = true;
    }
  }
}
