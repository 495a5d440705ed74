package org.relievo.io.internal.format.gltf;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;
import org.relievo.io.internal.util.NumberUtils;

/**
 * Decompresses a buffer view with the meshoptimizer library. The library checks the data but trusts
 * its parameters, so those are checked here.
 */
final class MeshoptDecoder {
  /** The most that the vertex codec expands its input, which it does for constant values. */
  private static final int MAX_RATIO = 1100;

  private static final int MAX_STRIDE = 256;

  private MeshoptDecoder() {}

  /** The bytes of a view, given its compression extension; null if they are damaged. */
  static byte @Nullable [] decode(GltfJson packed, GltfBytes stored) {
    long count = packed.get("count").whole();
    long stride = packed.get("byteStride").whole();
    String mode = packed.get("mode").text();
    String filter = packed.get("filter").isPresent() ? packed.get("filter").text() : "NONE";
    if (stride > MAX_STRIDE || !fitsMode(mode, count, stride) || !fitsFilter(filter, stride)) {
      throw packed.damaged("has a mode, filter and stride that do not go together");
    }
    if (count == 0 || count * stride > MAX_RATIO * stored.length()) {
      return null;
    }
    byte[] decoded = new byte[NumberUtils.arrayLength(count * stride)];
    try {
      return expand(stored.toArray(), decoded, stride, mode, filter) ? decoded : null;
    } catch (LinkageError e) {
      throw packed
          .file()
          .error("the meshopt library does not load; rebuild Relievo on this machine");
    }
  }

  private static boolean fitsMode(String mode, long count, long stride) {
    return switch (mode) {
      case "ATTRIBUTES" -> stride > 0 && stride % 4 == 0;
      case "TRIANGLES" -> (stride == 2 || stride == 4) && count % 3 == 0;
      case "INDICES" -> stride == 2 || stride == 4;
      default -> false;
    };
  }

  private static boolean fitsFilter(String filter, long stride) {
    return switch (filter) {
      case "NONE" -> true;
      case "OCTAHEDRAL", "COLOR" -> stride == 4 || stride == 8;
      case "QUATERNION" -> stride == 8;
      case "EXPONENTIAL" -> stride % 4 == 0;
      default -> false;
    };
  }

  private static boolean expand(
      byte[] stored, byte[] decoded, long stride, String mode, String filter) {
    long count = decoded.length / stride;
    ByteBuffer in = MemoryUtil.memAlloc(stored.length).put(stored).flip();
    ByteBuffer out = null;
    try {
      out = MemoryUtil.memAlloc(decoded.length);
      int status =
          switch (mode) {
            case "ATTRIBUTES" -> MeshOptimizer.meshopt_decodeVertexBuffer(out, count, stride, in);
            case "TRIANGLES" -> MeshOptimizer.meshopt_decodeIndexBuffer(out, count, stride, in);
            default -> MeshOptimizer.meshopt_decodeIndexSequence(out, count, stride, in);
          };
      switch (status == 0 ? filter : "NONE") {
        case "OCTAHEDRAL" -> MeshOptimizer.meshopt_decodeFilterOct(out, count, stride);
        case "QUATERNION" -> MeshOptimizer.meshopt_decodeFilterQuat(out, count, stride);
        case "EXPONENTIAL" -> MeshOptimizer.meshopt_decodeFilterExp(out, count, stride);
        case "COLOR" -> MeshOptimizer.meshopt_decodeFilterColor(out, count, stride);
        default -> {}
      }
      out.get(0, decoded);
      return status == 0;
    } finally {
      MemoryUtil.memFree(in);
      MemoryUtil.memFree(out);
    }
  }
}
