package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;

/** Decodes a strip or tile that is a JPEG image, whose tables may be in a tag of their own. */
final class TiffJpeg {
  private static final int TABLES = 347;
  private static final int MARKER_BYTES = 2;
  private static final int MAX_PIXELS_PER_BYTE = 1024;
  private static final char START = 0xffd8;

  /** Adobe's segment, which says that the components are not to be converted from YCbCr. */
  private static final byte[] UNTRANSFORMED = {
    -1, -18, 0, 14, 'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, 0
  };

  private TiffJpeg() {}

  /** Returns the rows of a block, with a byte for each band. */
  static byte[] decode(TiffTags tags, byte[] stored, int width, int rows, int bands) {
    if ((bands != 1 && bands != 3) || TiffSamples.of(tags, 1).bits() != Byte.SIZE) {
      throw tags.unsupported("JPEG compression of other than one or three 8-bit bands");
    }
    if (stored.length < 2 * MARKER_BYTES
        || (long) width * rows > (long) MAX_PIXELS_PER_BYTE * stored.length) {
      throw tags.damaged("a strip or tile is incomplete");
    }
    byte[] tables = tags.bytes(TABLES);
    ByteBuffer jpeg = MemoryUtil.memAlloc(UNTRANSFORMED.length + tables.length + stored.length);
    try {
      jpeg.put((byte) (START >> 8)).put((byte) START);
      if (tags.integer(TiffPicture.PHOTOMETRIC, 0) != TiffPicture.YCBCR) {
        jpeg.put(UNTRANSFORMED);
      }
      if (tables.length > 2 * MARKER_BYTES) {
        jpeg.put(tables, MARKER_BYTES, tables.length - 2 * MARKER_BYTES);
      }
      jpeg.put(stored, MARKER_BYTES, stored.length - MARKER_BYTES).flip();
      return decode(tags, jpeg, width, rows, bands);
    } finally {
      MemoryUtil.memFree(jpeg);
    }
  }

  private static byte[] decode(TiffTags tags, ByteBuffer jpeg, int width, int rows, int bands) {
    int[] across = {0};
    int[] down = {0};
    int[] components = {0};
    // Some writers give the last strip the height of the others.
    boolean fits =
        STBImage.stbi_info_from_memory(jpeg, across, down, components)
            && across[0] == width
            && down[0] >= rows
            && (long) width * down[0] <= (long) MAX_PIXELS_PER_BYTE * jpeg.limit();
    ByteBuffer pixels =
        fits ? STBImage.stbi_load_from_memory(jpeg, across, down, components, bands) : null;
    if (pixels == null) {
      throw tags.damaged("a strip or tile is not the JPEG image that it should be");
    }
    try {
      byte[] bytes = new byte[width * rows * bands];
      pixels.get(0, bytes);
      return bytes;
    } finally {
      STBImage.stbi_image_free(pixels);
    }
  }
}
