package org.relievo.io.internal.image;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.OutputFile;

/** Writes a JPEG through stb. */
final class JpegEncoder {
  /** Above 90, stb keeps colour at full resolution, which thin coloured lines need. */
  private static final int QUALITY = 93;

  /** Where the JFIF header has its unit, and then its two densities. */
  private static final int DENSITY_AT = 13;

  private JpegEncoder() {}

  static void write(Image image, double dpi, OutputFile out) {
    // The output is buffered, since an exception cannot pass through the native caller.
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    ByteBuffer pixels = MemoryUtil.memAlloc(image.rgba().length).put(image.rgba()).flip();
    try (STBIWriteCallback sink =
        STBIWriteCallback.create(
            (context, data, size) -> {
              byte[] bytes = new byte[size];
              STBIWriteCallback.getData(data, size).get(bytes);
              encoded.writeBytes(bytes);
            })) {
      if (STBImageWrite.stbi_write_jpg_to_func(
              sink, 0, image.width(), image.height(), 4, pixels, QUALITY)
          == 0) {
        throw new RelievoException(out.path() + ": cannot encode the JPEG; write a PNG instead");
      }
    } finally {
      MemoryUtil.memFree(pixels);
    }
    ByteBuffer bytes = ByteBuffer.wrap(encoded.toByteArray());
    if (dpi > 0) {
      short density = (short) Math.round(dpi);
      bytes.slice(DENSITY_AT, 5).put((byte) 1).putShort(density).putShort(density);
    }
    out.append(bytes);
  }
}
