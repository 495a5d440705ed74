package org.relievo.processing.internal.measure;

import java.util.function.IntPredicate;
import org.joml.Vector3d;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.processing.internal.geometry.TriangleSink;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;

/** The triangles of a scene's meshes whose corners pass its filter, in the working frame. */
public record SceneTriangles(Scene scene) implements TriangleSource {
  @Override
  public void forEach(TriangleSink sink) {
    for (Layer layer : scene.layers()) {
      Mesh mesh = layer.mesh();
      if (mesh != null) {
        forEachIn(mesh, layer.filter(), sink);
      }
    }
  }

  private void forEachIn(Mesh mesh, PointFilter filter, TriangleSink sink) {
    IntPredicate passes = filter.test(mesh.vertices());
    PointBatch working = scene.frame().positionsOf(mesh.vertices());
    Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    for (int first = 0; first < mesh.triangles().length; first += 3) {
      boolean kept = true;
      for (int i = 0; i < 3; i++) {
        int vertex = mesh.triangles()[first + i];
        kept &=
            PointVectors.position(working, vertex, corners[i]).isFinite() && passes.test(vertex);
      }
      if (kept) {
        sink.accept(corners[0], corners[1], corners[2]);
      }
    }
  }
}
