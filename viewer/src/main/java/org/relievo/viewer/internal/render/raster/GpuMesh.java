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

/** A mesh's triangles, made ready on any thread and then kept on the GPU. */
public final class GpuMesh {
  private static final int PIECE_TRIANGLES = 1 << 16;

  private record PackedTriangles(byte[] corners, @Nullable Image image) {}

  private record UploadedTriangles(VertexBuffer corners, @Nullable Image image) {}

  private final List<PackedTriangles> packed = new ArrayList<>();
  private final List<UploadedTriangles> pieces = new ArrayList<>();

  /** Packs a layer's mesh, or a stand-in for it, in the eye space of the shot's camera. */
  public GpuMesh(Mesh mesh, FrameState frame, int layer) {
    EyeSpaceMesh seen = new EyeSpaceMesh(mesh, frame, layer, null);
    int bytes = 3 * Math.min(PIECE_TRIANGLES, mesh.triangleCount()) * MeshPass.VERTEX_BYTES;
    ByteBuffer corners = ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    for (Mesh.Patch patch : seen.patches()) {
      Consumer<byte[]> add = copy -> packed.add(new PackedTriangles(copy, patch.texture()));
      seen.pack(patch, corners, full -> add.accept(Arrays.copyOf(full.array(), full.limit())));
    }
  }

  /** Draws the triangles, sending them first if this is the first time. */
  public void draw(MeshPass pass, QuantizedTransform transform, MeshTextures textures) {
    for (PackedTriangles piece : packed) {
      ByteBuffer direct = MemoryUtil.memAlloc(piece.corners.length + 1);
      try {
        VertexBuffer corners = MeshPass.upload(direct.put(piece.corners).flip());
        pieces.add(new UploadedTriangles(corners, piece.image));
      } finally {
        MemoryUtil.memFree(direct.clear());
      }
    }
    packed.clear();
    pieces.forEach(chunk -> pass.draw(chunk.corners, transform, textures.of(chunk.image)));
  }

  public void close() {
    pieces.forEach(chunk -> chunk.corners.close());
    pieces.clear();
  }
}
