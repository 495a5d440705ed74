package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.UsedVertices;

/**
 * A range of a mesh's vertices, which one thread reads.
 *
 * @param used for each of the mesh's vertices, whether a triangle uses it
 */
record VertexRun(int layer, Mesh mesh, boolean[] used, int from, int to) {
  private static final int VERTICES = 1 << 16;

  /** All of a layer's vertices. */
  static VertexRun whole(int layer, Mesh mesh) {
    return new VertexRun(layer, mesh, UsedVertices.of(mesh), 0, mesh.vertices().size());
  }

  /** The vertices of all of a scene's meshes, in runs that threads can share out. */
  static List<VertexRun> allOf(Scene scene) {
    List<VertexRun> runs = new ArrayList<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      Mesh mesh = scene.layer(layer).mesh();
      if (mesh != null) {
        boolean[] used = UsedVertices.of(mesh);
        for (int from = 0; from < used.length; from += VERTICES) {
          runs.add(new VertexRun(layer, mesh, used, from, Math.min(used.length, from + VERTICES)));
        }
      }
    }
    return runs;
  }
}
