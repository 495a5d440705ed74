package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.UsedVertices;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.processing.internal.mesh.CornerNormals;
import org.relievo.processing.internal.mesh.OneRing;
import org.relievo.processing.internal.mesh.VertexNormals;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.mesh.MeshGeometry;
import org.relievo.viewer.internal.render.mesh.MeshStyle;

/** A mesh in eye space, for OpenGL to draw and for 3D unsharp masking. */
final class EyeSpaceMesh {
  /** The room that {@link #pack} needs. */
  static final int BUFFER_BYTES = 3 * DrawLimit.MAX_TRIANGLES * MeshPass.VERTEX_BYTES;

  private final Mesh mesh;
  private final MeshStyle style;
  private final PointBatch eye;
  private final float[] contrast;
  private final boolean[] shown;

  /** For each vertex, a bit for each side of the viewport that it lies beyond. */
  private final byte[] outcodes;

  private final CornerNormals.NormalReader normals;
  private final Matrix3d rotation;
  private final float[] normal = new float[3];
  private final Vector3d turned = new Vector3d();
  private double nearest = Double.POSITIVE_INFINITY;
  private double farthest = Double.NEGATIVE_INFINITY;

  EyeSpaceMesh(
      MeshGeometry geometry, MeshStyle style, FrameState frame, @Nullable UnsharpMask3d unsharp) {
    this.style = style;
    mesh = geometry.mesh();
    int size = mesh.vertices().size();
    eye = new PointBatch(List.of(), size);
    eye.setSize(size);
    frame
        .camera()
        .toEye(frame.scene().frame().positionsOf(mesh.vertices()), eye.x(), eye.y(), eye.z());
    normals = geometry.normals(frame.settings().machine().workers()).reader();
    rotation = geometry.rotation(frame.camera());
    shown = new boolean[size];
    outcodes = new byte[size];
    boolean[] used = UsedVertices.of(mesh);
    for (int i = 0; i < size; i++) {
      double z = eye.z()[i];
      shown[i] = !style.hides(i) && Float.isFinite((float) (eye.x()[i] + eye.y()[i] + z));
      if (shown[i] && used[i]) {
        nearest = Math.min(nearest, z);
        farthest = Math.max(farthest, z);
      }
    }
    contrast = unsharp == null ? new float[size] : contrast(unsharp);
  }

  /** Leaves out the triangles that lie wholly to one side of a viewport, as most do for a tile. */
  void cullTo(Viewport viewport) {
    double left = -1 - viewport.centerX();
    double top = -1 - viewport.centerY();
    for (int i = 0; i < outcodes.length; i++) {
      double pixel = (viewport.perspective() ? eye.z()[i] : 1) / viewport.focal();
      int across = outcode(eye.x()[i], left * pixel, (left + viewport.width() + 2) * pixel);
      int down = outcode(eye.y()[i], top * pixel, (top + viewport.height() + 2) * pixel);
      outcodes[i] = (byte) (across | down << 2);
    }
  }

  private static int outcode(double value, double low, double high) {
    return (value < low ? 1 : 0) | (value > high ? 2 : 0);
  }

  /** For each vertex, the contrast of 3D unsharp masking. */
  float[] contrasts() {
    return contrast;
  }

  private float[] contrast(UnsharpMask3d unsharp) {
    OneRing ring = OneRing.of(eye, mesh.triangles());
    float[] smooth = VertexNormals.of(eye, mesh.triangles());
    float side = visibleSide(unsharp.viewport().perspective());
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] *= side;
    }
    int[] colors = new int[eye.size()];
    Arrays.setAll(colors, style::color);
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

  List<Mesh.Patch> patches() {
    return style.patches();
  }

  /** Packs a patch's vertices for {@code MeshPass}, and passes the buffer on for each draw call. */
  void pack(Mesh.Patch patch, ByteBuffer corners, Consumer<ByteBuffer> full) {
    int[] indices = mesh.triangles();
    DrawLimit limit = new DrawLimit(eye);
    int end = patch.firstTriangle() + patch.triangleCount();
    for (int triangle = patch.firstTriangle(); triangle < end; triangle++) {
      int a = indices[3 * triangle];
      int b = indices[3 * triangle + 1];
      int c = indices[3 * triangle + 2];
      boolean drawn =
          (outcodes[a] & outcodes[b] & outcodes[c]) == 0 && shown[a] && shown[b] && shown[c];
      if (drawn) {
        put(triangle, patch.color(), corners);
      }
      if ((drawn && limit.isReachedBy(a, b, c)) || triangle == end - 1) {
        full.accept(corners.flip());
        corners.clear();
      }
    }
  }

  private void put(int triangle, @Nullable Integer color, ByteBuffer corners) {
    int[] indices = mesh.triangles();
    int first = 3 * triangle;
    float[] uv = mesh.textureCoordinates();
    for (int corner = first; corner < first + 3; corner++) {
      int vertex = indices[corner];
      normals.at(corner, normal, 0);
      rotation.transform(turned.set(normal));
      corners
          .putFloat((float) eye.x()[vertex])
          .putFloat((float) eye.y()[vertex])
          .putFloat((float) eye.z()[vertex])
          .putFloat((float) turned.x)
          .putFloat((float) turned.y)
          .putFloat((float) turned.z)
          .putFloat(uv == null ? 0 : uv[2 * corner])
          .putFloat(uv == null ? 0 : uv[2 * corner + 1])
          .putFloat(color == null ? style.color(vertex) : color & 0xffffff)
          .putFloat(contrast[vertex]);
    }
  }
}
