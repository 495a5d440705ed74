package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.shaders.internal.gl.VertexBuffer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.mesh.MeshGeometry;
import org.relievo.viewer.internal.render.mesh.MeshStyle;

/** A mesh's triangles, which are packed on any thread and then cached on the GPU. */
public final class GpuMesh {

  private record PackedTriangles(byte[] corners, @Nullable Image image) {}

  private record UploadedTriangles(VertexBuffer corners, @Nullable Image image) {}

  private final List<PackedTriangles> packed = new ArrayList<>();
  private final List<UploadedTriangles> uploaded = new ArrayList<>();

  /** Packs a layer's mesh, or a simplified one, in the eye space of the frame's camera. */
  public GpuMesh(Mesh mesh, FrameState frame, int layer) {
    MeshGeometry geometry =
        new MeshGeometry(mesh, frame.scene().frame(), frame.camera().exaggeration());
    MeshStyle style = new MeshStyle(mesh, frame, layer, frame.settings().machine().workers());
    EyeSpaceMesh eyeMesh = new EyeSpaceMesh(geometry, style, frame, null);
    byte[] buffer = new byte[EyeSpaceMesh.BUFFER_BYTES];
    ByteBuffer corners = ByteBuffer.wrap(buffer).order(ByteOrder.nativeOrder());
    for (Mesh.Patch patch : eyeMesh.patches()) {
      Consumer<byte[]> add = copy -> packed.add(new PackedTriangles(copy, patch.texture()));
      eyeMesh.pack(patch, corners, full -> add.accept(Arrays.copyOf(buffer, full.limit())));
    }
  }

  /** Draws the triangles, and uploads them first if they are not on the GPU yet. */
  public void draw(MeshPass pass, QuantizedTransform transform, MeshTextures textures) {
    for (PackedTriangles chunk : packed) {
      ByteBuffer direct = MemoryUtil.memAlloc(chunk.corners.length + 1);
      try {
        VertexBuffer corners = MeshPass.upload(direct.put(chunk.corners).flip());
        uploaded.add(new UploadedTriangles(corners, chunk.image));
      } finally {
        MemoryUtil.memFree(direct.clear());
      }
    }
    packed.clear();
    uploaded.forEach(chunk -> pass.draw(chunk.corners, transform, textures.of(chunk.image)));
  }

  public void close() {
    uploaded.forEach(chunk -> chunk.corners.close());
    uploaded.clear();
  }
}
