package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture;
import org.lwjgl.util.ktx.ktxTexture2;
import org.relievo.io.Image;

/**
 * Decodes KTX2 images in Basis Universal's ETC1S and UASTC, as glTF uses them, with Khronos's
 * library. That allocates what a header asks for, so the header is checked first.
 */
final class Ktx2Decoder {
  private static final byte[] SIGNATURE = {(byte) 0xab, 'K', 'T', 'X', ' ', '2', '0', (byte) 0xbb};
  private static final int HEADER_BYTES = 80;
  private static final int LEVEL_BYTES = 24;
  private static final int MAX_LEVELS = 15;

  private final ByteBuffer file;

  /** Takes a direct buffer that {@link #isKtx2} accepts. */
  Ktx2Decoder(ByteBuffer encoded) {
    file = encoded.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean isKtx2(ByteBuffer encoded) {
    return encoded.limit() >= HEADER_BYTES
        && encoded.slice(0, SIGNATURE.length).equals(ByteBuffer.wrap(SIGNATURE));
  }

  int width() {
    return file.getInt(20);
  }

  int height() {
    return file.getInt(24);
  }

  /** The largest level, or null if the file is damaged or of another kind. */
  @Nullable Image decode() {
    if (!isOneBasisImage() || !hasSoundIndex()) {
      return null;
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer result = stack.mallocPointer(1);
      if (KTX.ktxTexture2_CreateFromMemory(file, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT, result)
          != 0) {
        return null;
      }
      ktxTexture2 texture = ktxTexture2.create(result.get(0));
      try {
        boolean done =
            KTX.ktxTexture2_TranscodeBasis(texture, KTX.KTX_TTF_RGBA32, 0) == 0
                && KTX.ktxTexture2_GetImageOffset(texture, 0, 0, 0, result) == 0;
        ByteBuffer levels =
            done ? KTX.ktxTexture_GetData(ktxTexture.create(texture.address())) : null;
        byte[] rgba = new byte[4 * width() * height()];
        if (levels == null || result.get(0) + rgba.length > levels.limit()) {
          return null;
        }
        levels.get((int) result.get(0), rgba);
        return new Image(width(), height(), rgba);
      } finally {
        KTX.ktxTexture2_Destroy(texture);
      }
    }
  }

  /** Whether it has no Vulkan format, no depth, no layers and one face. */
  private boolean isOneBasisImage() {
    return file.getInt(12) == 0
        && file.getInt(28) == 0
        && file.getInt(32) == 0
        && file.getInt(36) == 1;
  }

  private boolean hasSoundIndex() {
    int levels = Math.max(1, file.getInt(40));
    boolean sound =
        levels <= MAX_LEVELS
            && holds(HEADER_BYTES, (long) levels * LEVEL_BYTES)
            && holds(file.getInt(48), file.getInt(52))
            && holds(file.getInt(56), file.getInt(60))
            && holds(file.getLong(64), file.getLong(72));
    for (int level = 0; sound && level < levels; level++) {
      int at = HEADER_BYTES + level * LEVEL_BYTES;
      long blocks =
          ((Math.max(1, width() >> level) + 3L) / 4) * ((Math.max(1, height() >> level) + 3L) / 4);
      // UASTC has 16 bytes for each block, and ETC1S states no uncompressed size.
      long expanded = file.getInt(44) == 1 ? 0 : 16 * blocks;
      sound = holds(file.getLong(at), file.getLong(at + 8)) && file.getLong(at + 16) == expanded;
    }
    return sound;
  }

  private boolean holds(long offset, long length) {
    return offset >= 0 && length >= 0 && length <= file.limit() - offset;
  }
}
