package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.viewer.internal.color.Painter;

/** A mesh in eye space, with its colours and normals. A triangle shows if all its corners do. */
final class EyeMesh {
  private final Mesh mesh;
  private final PointBatch eye;
  private final int[] colors;
  private final boolean[] shown;
  private final boolean usesMaterials;
  private final boolean hasVertexColors;
  private final CornerNormals normals;
  private final float[] normal = new float[3];
  private double nearest = Double.POSITIVE_INFINITY;
  private double farthest = Double.NEGATIVE_INFINITY;

  EyeMesh(Mesh mesh, Shot shot, int layer) {
    this.mesh = mesh;
    int size = mesh.vertices().size();
    PointBatch working = mesh.vertices().copy();
    shot.scene().frame().apply(working);
    eye = new PointBatch(List.of(), size);
    eye.setSize(size);
    shot.camera().toEye(working, eye.x(), eye.y(), eye.z());
    normals = new CornerNormals(eye, mesh.triangles());

    IntPredicate passes = shot.scene().filter().test(mesh.vertices());
    int[] every = new int[size];
    shown = new boolean[size];
    for (int i = 0; i < size; i++) {
      every[i] = i;
      shown[i] = passes.test(i) && Float.isFinite((float) (eye.x()[i] + eye.y()[i] + eye.z()[i]));
    }
    for (int vertex : mesh.triangles()) {
      if (shown[vertex]) {
        nearest = Math.min(nearest, eye.z()[vertex]);
        farthest = Math.max(farthest, eye.z()[vertex]);
      }
    }
    Painter painter = shot.coloring().painter(layer);
    colors = new int[size];
    painter.paint(working, every, size, colors);
    usesMaterials = shot.coloring().usesMaterials();
    hasVertexColors = painter instanceof Painter.Stored;
  }

  double nearest() {
    return nearest;
  }

  double farthest() {
    return farthest;
  }

  /** Runs of triangles, with only so much of their materials as should show. */
  List<Mesh.Patch> patches() {
    if (!usesMaterials || mesh.patches().isEmpty()) {
      return List.of(new Mesh.Patch(0, mesh.triangleCount(), null, null));
    }
    List<Mesh.Patch> patches = new ArrayList<>();
    for (Mesh.Patch patch : mesh.patches()) {
      patches.add(
          new Mesh.Patch(
              patch.firstTriangle(),
              patch.triangleCount(),
              hasVertexColors ? null : patch.color(),
              mesh.textureCoordinates() == null ? null : patch.texture()));
    }
    return patches;
  }

  /** Appends a triangle's corners as MeshPass takes them, in a material's colour if given. */
  void put(int triangle, @Nullable Integer color, ByteBuffer corners) {
    int[] indices = mesh.triangles();
    int first = 3 * triangle;
    if (!(shown[indices[first]] && shown[indices[first + 1]] && shown[indices[first + 2]])) {
      return;
    }
    float[] uv = mesh.textureCoordinates();
    for (int corner = first; corner < first + 3; corner++) {
      int vertex = indices[corner];
      normals.at(corner, normal);
      corners
          .putFloat((float) eye.x()[vertex])
          .putFloat((float) eye.y()[vertex])
          .putFloat((float) eye.z()[vertex])
          .putFloat(normal[0])
          .putFloat(normal[1])
          .putFloat(normal[2])
          .putFloat(uv == null ? 0 : uv[2 * corner])
          .putFloat(uv == null ? 0 : uv[2 * corner + 1])
          .putFloat(color == null ? colors[vertex] : color & 0xffffff);
    }
  }
}
