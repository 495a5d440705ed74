package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.tiff.TiffPicture;
import org.relievo.io.internal.image.tiff.TiffRaster;
import org.relievo.io.internal.image.tiff.TiffTags;
import org.relievo.io.internal.source.InputFile;

/**
 * Decodes TIFF images, and with stb PNG, JPEG, BMP, TGA, GIF, PSD and PNM. Safe on several threads.
 */
public final class TextureDecoder {
  /** The largest texture that OpenGL drivers commonly take. */
  public static final int MAX_SIDE = 16_384;

  private static final int MAX_FILE_BYTES = 1 << 30;
  private static final String TOO_LARGE =
      "the image does not fit in memory; scale it down, or give Java more (-Xmx)";
  private static final int CHANNELS = 4;
  private static final int TGA_HEADER_BYTES = 18;

  /** The highest plausible compression. Only contrived files exceed it in the formats of stb. */
  private static final int MAX_PIXELS_PER_BYTE = 16_384;

  private TextureDecoder() {}

  /**
   * Reads an image file.
   *
   * @throws RelievoException if it is missing, damaged, too large or in another format
   */
  public static Image decode(Path path) {
    return withClearErrors(path.toString(), () -> decodeFile(path));
  }

  /** Decodes an image other than a TIFF that is embedded in a file. Errors start with the name. */
  public static Image decode(String name, byte[] bytes) {
    return withClearErrors(name, () -> decode(name, bytes.length, encoded -> encoded.put(bytes)));
  }

  private static Image withClearErrors(String name, Supplier<Image> decoder) {
    try {
      return decoder.get();
    } catch (OutOfMemoryError e) {
      throw error(name, TOO_LARGE);
    } catch (LinkageError e) {
      throw new RelievoException(
          name + ": the image library does not load; rebuild Relievo on this machine", e);
    }
  }

  private static Image decodeFile(Path path) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() > MAX_FILE_BYTES) {
        throw file.error("the file is larger than 1 GiB, which is the limit; scale it down");
      }
      return TiffTags.isTiff(file.head())
          ? decodeTiff(file)
          : decode(path.toString(), (int) file.size(), encoded -> file.readFully(0, encoded));
    }
  }

  private static Image decodeTiff(InputFile file) {
    TiffRaster raster = new TiffRaster(TiffTags.readAll(file).get(0));
    checkSize(file.path().toString(), file.size(), raster.width(), raster.height());
    return new TiffPicture(raster).toImage();
  }

  private static Image decode(String name, int size, Consumer<ByteBuffer> fill) {
    if (size == 0) {
      throw unreadable(name);
    }
    ByteBuffer encoded = MemoryUtil.memAlloc(size);
    try {
      fill.accept(encoded);
      encoded.flip();
      refuseByName(name, encoded);

      int[] width = {0};
      int[] height = {0};
      int[] channels = {0};
      if (!STBImage.stbi_info_from_memory(encoded, width, height, channels)) {
        throw unreadable(name);
      }
      // A BMP stored from the top down reports a negative height.
      checkSize(name, size, width[0], Math.abs((long) height[0]));
      if (isTruncated(encoded, width[0], Math.abs(height[0]))) {
        throw error(name, "the image is cut off; copy or download it again");
      }
      ByteBuffer pixels =
          STBImage.stbi_load_from_memory(encoded, width, height, channels, CHANNELS);
      if (pixels == null) {
        throw unreadable(name);
      }
      try {
        byte[] rgba = new byte[CHANNELS * width[0] * height[0]];
        pixels.get(0, rgba);
        return new Image(width[0], height[0], rgba);
      } finally {
        STBImage.stbi_image_free(pixels);
      }
    } finally {
      MemoryUtil.memFree(encoded);
    }
  }

  /** Names the formats that web pipelines write and that stb does not read. */
  private static void refuseByName(String name, ByteBuffer encoded) {
    byte[] head = new byte[Math.min(12, encoded.limit())];
    encoded.get(0, head);
    String text = new String(head, StandardCharsets.ISO_8859_1);

    if (text.startsWith("KTX ", 1)) {
      throw error(
          name,
          "is a KTX2 image, which Relievo does not read; save it as PNG or JPEG, or convert a glTF with: gltf-transform ktxdecompress IN.glb OUT.glb");
    }
    if (text.startsWith("WEBP", 8) || text.startsWith("ftypavif", 4)) {
      String format = text.startsWith("WEBP", 8) ? "a WebP" : "an AVIF";
      throw error(
          name,
          "is "
              + format
              + " image, which Relievo does not read; save it as PNG or JPEG, or convert a glTF with: gltf-transform png --formats '*' IN.glb OUT.glb");
    }
  }

  private static void checkSize(String name, long bytes, long width, long height) {
    if (width > MAX_SIDE || height > MAX_SIDE) {
      String size = width + "x" + height + " pixels";
      throw error(name, size + " is over the limit of " + MAX_SIDE + " a side; scale it down");
    }
    if (width < 1 || height < 1 || width * height > MAX_PIXELS_PER_BYTE * bytes) {
      throw unreadable(name);
    }
    if (CHANNELS * width * height > Runtime.getRuntime().maxMemory() / 2) {
      throw error(name, TOO_LARGE);
    }
  }

  /** Detects truncated JPEG and uncompressed BMP and TGA, whose missing pixels stb invents. */
  private static boolean isTruncated(ByteBuffer encoded, long width, long height) {
    ByteBuffer bytes = encoded.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int size = bytes.limit();
    if (size < TGA_HEADER_BYTES) {
      return false;
    }
    if (bytes.get(0) == (byte) 0xff && bytes.get(1) == (byte) 0xd8) {
      return !hasJpegEnd(bytes.order(ByteOrder.BIG_ENDIAN));
    }
    if (bytes.get(0) == 'B' && bytes.get(1) == 'M' && size >= 30 && bytes.getInt(14) >= 40) {
      return size < bytes.getInt(10) + width * height * bytes.getShort(28) / Byte.SIZE;
    }
    boolean plainTga = bytes.get(1) == 0 && (bytes.get(2) == 2 || bytes.get(2) == 3);
    return plainTga && size < TGA_HEADER_BYTES + width * height * bytes.get(16) / Byte.SIZE;
  }

  private static boolean hasJpegEnd(ByteBuffer bytes) {
    int at = 2;
    // A thumbnail in an application segment has an end marker of its own.
    while (at + 4 <= bytes.limit() && (bytes.getChar(at) & 0xfff0) == 0xffe0) {
      at += 2 + bytes.getChar(at + 2);
    }
    for (int end = bytes.limit() - 2; end >= at; end--) {
      if (bytes.getChar(end) == 0xffd9) {
        return true;
      }
    }
    return false;
  }

  private static RelievoException unreadable(String name) {
    return error(name, "the image is damaged or in an unknown format; save it as PNG or JPEG");
  }

  private static RelievoException error(String name, String causeAndRemedy) {
    return new RelievoException(name + ": " + causeAndRemedy);
  }
}
