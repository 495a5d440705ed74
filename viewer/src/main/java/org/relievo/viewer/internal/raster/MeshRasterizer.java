package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.light.Unsharp;

/** Draws a scene's meshes, always with OpenGL, among the points already in the G-buffer. */
public final class MeshRasterizer {
  private static final int BUFFER_BYTES = 3 * (1 << 15) * MeshPass.CORNER_BYTES;

  /** A z-buffer tells depths apart only over so wide a ratio of far to near. */
  private static final double NEAREST_SHARE = 1e-3;

  private final Gpu gpu;
  private final MeshPass pass;
  private final ByteBuffer corners =
      ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.nativeOrder());
  private final IdentityHashMap<Image, Texture> textures = new IdentityHashMap<>();

  private MeshRasterizer(Gpu gpu, MeshPass pass) {
    this.gpu = gpu;
    this.pass = pass;
  }

  public static GBuffer draw(Gpu gpu, Shot shot, GBuffer points, @Nullable Unsharp unsharp) {
    List<EyeMesh> meshes = new ArrayList<>();
    double near = Double.POSITIVE_INFINITY;
    double far = Double.NEGATIVE_INFINITY;
    for (int layer = 0; layer < shot.scene().layers().size(); layer++) {
      Mesh mesh = shot.scene().layers().get(layer).mesh();
      if (mesh != null) {
        EyeMesh seen = new EyeMesh(mesh, shot, layer, unsharp);
        meshes.add(seen);
        near = Math.min(near, seen.nearest());
        far = Math.max(far, seen.farthest());
      }
    }
    // The slack keeps a flat mesh that faces the camera inside the range.
    double slack = 4 / points.lens().pixelsPerUnit(Math.abs(far)) + (far - near) * 0.01;
    double limit =
        shot.camera().perspective()
            ? Math.min(far, shot.camera().targetDepth()) * NEAREST_SHARE
            : shot.camera().nearestDepth();
    near = Math.max(near - slack, limit);
    if (!(near < far + slack) || far <= shot.camera().nearestDepth()) {
      return points;
    }
    try (MeshPass pass = new MeshPass(gpu, points, near, far + slack)) {
      MeshRasterizer rasterizer = new MeshRasterizer(gpu, pass);
      for (EyeMesh mesh : meshes) {
        for (Mesh.Patch patch : mesh.patches()) {
          rasterizer.draw(mesh, patch);
        }
      }
      return pass.result();
    }
  }

  private void draw(EyeMesh mesh, Mesh.Patch patch) {
    Texture image = texture(patch.texture());
    int end = patch.firstTriangle() + patch.triangleCount();
    for (int triangle = patch.firstTriangle(); triangle < end; triangle++) {
      mesh.put(triangle, patch.color(), corners);
      if (!corners.hasRemaining() || triangle == end - 1) {
        pass.draw(corners.flip(), image);
        corners.clear();
      }
    }
  }

  private @Nullable Texture texture(@Nullable Image image) {
    return image == null ? null : textures.computeIfAbsent(image, this::upload);
  }

  /** An image larger than the driver allows is thinned until it fits. */
  private Texture upload(Image image) {
    int step = 1 + (Math.max(image.width(), image.height()) - 1) / gpu.driver().largestSide();
    int width = Math.max(1, image.width() / step);
    int height = Math.max(1, image.height() / step);
    ByteBuffer rgba = ByteBuffer.wrap(image.rgba()).order(ByteOrder.LITTLE_ENDIAN);
    int[] texels = new int[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        texels[y * width + x] = rgba.getInt(4 * step * (y * image.width() + x));
      }
    }
    Texture texture = gpu.texture(Texture.Format.RGBA8, width, height);
    texture.upload(texels);
    texture.makeWrappable();
    return texture;
  }
}
