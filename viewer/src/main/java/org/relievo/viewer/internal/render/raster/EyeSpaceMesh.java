package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.processing.internal.mesh.OneRing;
import org.relievo.processing.internal.mesh.VertexNormals;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.color.PointColorizer;

/** A mesh in eye space, with colours and normals. A triangle is drawn if all its corners pass. */
final class EyeSpaceMesh {
  private final Mesh mesh;
  private final PointBatch eye;
  private final int[] colors;
  private final float[] contrast;
  private final boolean[] shown;
  private final boolean usesMaterials;
  private final boolean hasVertexColors;
  private final CornerNormals normals;
  private final float[] normal = new float[3];
  private double nearest = Double.POSITIVE_INFINITY;
  private double farthest = Double.NEGATIVE_INFINITY;

  EyeSpaceMesh(Mesh mesh, FrameState frame, int layer, @Nullable UnsharpMask3d unsharp) {
    this.mesh = mesh;
    int size = mesh.vertices().size();
    PointBatch working = mesh.vertices().copy();
    frame.scene().frame().apply(working);
    eye = new PointBatch(List.of(), size);
    eye.setSize(size);
    frame.camera().toEye(working, eye.x(), eye.y(), eye.z());
    normals = new CornerNormals(eye, mesh.triangles());

    IntPredicate passes = frame.scene().layer(layer).filter().test(mesh.vertices());
    int[] indices = new int[size];
    shown = new boolean[size];
    for (int i = 0; i < size; i++) {
      indices[i] = i;
      shown[i] = passes.test(i) && Float.isFinite((float) (eye.x()[i] + eye.y()[i] + eye.z()[i]));
    }
    for (int vertex : mesh.triangles()) {
      if (shown[vertex]) {
        nearest = Math.min(nearest, eye.z()[vertex]);
        farthest = Math.max(farthest, eye.z()[vertex]);
      }
    }
    PointColorizer colorizer = frame.colors().colorizer(layer);
    colors = new int[size];
    colorizer.colorize(working, indices, size, colors);
    usesMaterials = frame.scene().layer(layer).style().color().usesFileColors();
    hasVertexColors = colorizer instanceof PointColorizer.RgbColorizer;
    contrast = unsharp == null ? new float[size] : contrast(unsharp);
  }

  private float[] contrast(UnsharpMask3d unsharp) {
    OneRing ring = OneRing.of(eye, mesh.triangles());
    float[] smooth = VertexNormals.of(eye, mesh.triangles());
    float side = visibleSide(unsharp.viewport().perspective());
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] *= side;
    }
    float[] welded =
        unsharp.contrast(eye, smooth, colors, new Adjacency(ring.starts(), ring.neighbors()));
    float[] each = new float[welded.length];
    for (int i = 0; i < each.length; i++) {
      each[i] = welded[ring.welded()[i]];
    }
    return each;
  }

  /**
   * Returns 1 if the mesh is seen from the side that its normals point to, and otherwise -1.
   * Flipping each normal separately would put a false crease along every silhouette. The sum is the
   * volume under the mesh as the camera sees it, in which a closed mesh's near side outweighs its
   * far one.
   */
  private float visibleSide(boolean perspective) {
    int[] corners = mesh.triangles();
    double[] x = new double[3];
    double[] y = new double[3];
    double floor = 2 * farthest - nearest + Math.abs(farthest) * 1e-9 + 1e-9;
    double volume = 0;
    for (int first = 0; first < corners.length; first += 3) {
      double height = 0;
      for (int i = 0; i < 3; i++) {
        int vertex = corners[first + i];
        double z = eye.z()[vertex];
        boolean visible = shown[vertex] && (!perspective || z > 0);
        x[i] = eye.x()[vertex] / (perspective ? z : 1);
        y[i] = eye.y()[vertex] / (perspective ? z : 1);
        height += visible ? floor - z : Double.NaN;
      }
      double slice = height * ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]));
      volume += Double.isFinite(slice) ? slice : 0;
    }
    return volume > 0 ? -1 : 1;
  }

  double nearest() {
    return nearest;
  }

  double farthest() {
    return farthest;
  }

  /** The runs of triangles, each with the parts of its material that should be shown. */
  List<Mesh.Patch> patches() {
    if (!usesMaterials || mesh.patches().isEmpty()) {
      return List.of(new Mesh.Patch(0, mesh.triangleCount(), null, null));
    }
    List<Mesh.Patch> patches = new ArrayList<>();
    for (Mesh.Patch patch : mesh.patches()) {
      Integer color = hasVertexColors ? null : patch.color();
      Image texture = mesh.textureCoordinates() == null ? null : patch.texture();
      patches.add(new Mesh.Patch(patch.firstTriangle(), patch.triangleCount(), color, texture));
    }
    return patches;
  }

  /** Packs a patch's vertices for {@code MeshPass}, and passes the buffer on each time it fills. */
  void pack(Mesh.Patch patch, ByteBuffer corners, Consumer<ByteBuffer> full) {
    int end = patch.firstTriangle() + patch.triangleCount();
    for (int triangle = patch.firstTriangle(); triangle < end; triangle++) {
      put(triangle, patch.color(), corners);
      if (!corners.hasRemaining() || triangle == end - 1) {
        full.accept(corners.flip());
        corners.clear();
      }
    }
  }

  private void put(int triangle, @Nullable Integer color, ByteBuffer corners) {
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
          .putFloat(color == null ? colors[vertex] : color & 0xffffff)
          .putFloat(contrast[vertex]);
    }
  }
}
