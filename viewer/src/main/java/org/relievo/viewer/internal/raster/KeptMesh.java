package org.relievo.viewer.internal.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.geometry.Placement;
import org.relievo.shaders.internal.gl.VertexStore;

/** A mesh's triangles, made ready on any thread and then kept on the GPU. */
public final class KeptMesh {
  private static final int PIECE_TRIANGLES = 1 << 16;

  private record Packed(byte[] corners, @Nullable Image image) {}

  private record Piece(VertexStore corners, @Nullable Image image) {}

  private final List<Packed> packed = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();

  /** Packs a layer's mesh, or a stand-in for it, in the eye space of the shot's camera. */
  public KeptMesh(Mesh mesh, Shot shot, int layer) {
    EyeMesh seen = new EyeMesh(mesh, shot, layer, null);
    ByteBuffer corners =
        ByteBuffer.allocate(
                3 * Math.min(PIECE_TRIANGLES, mesh.triangleCount()) * MeshPass.CORNER_BYTES)
            .order(ByteOrder.nativeOrder());
    for (Mesh.Patch patch : seen.patches()) {
      seen.pack(patch, corners, full -> packed.add(new Packed(copy(full), patch.texture())));
    }
  }

  private static byte[] copy(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  /** Draws the triangles, sending them first if this is the first time. */
  public void draw(MeshPass pass, Placement placement, MeshTextures textures) {
    for (Packed piece : packed) {
      ByteBuffer direct = MemoryUtil.memAlloc(piece.corners.length + 1);
      try {
        pieces.add(new Piece(MeshPass.keep(direct.put(piece.corners).flip()), piece.image));
      } finally {
        MemoryUtil.memFree(direct.clear());
      }
    }
    packed.clear();
    for (Piece piece : pieces) {
      pass.draw(piece.corners, placement, textures.of(piece.image));
    }
  }

  public void close() {
    pieces.forEach(piece -> piece.corners.close());
    pieces.clear();
  }
}
