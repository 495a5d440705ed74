package org.relievo.io.internal.image;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.relievo.io.internal.source.InputFile;

/** Reads the view that Relievo embeds in a PNG, as JSON in an iTXt chunk before the pixels. */
public final class PngViewChunk {
  /** The keyword, then no compression, no language and no translation. */
  static final String PREFIX = "Relievo view\0\0\0\0\0";

  private static final int FIRST_CHUNK = 8;

  private PngViewChunk() {}

  public static byte[] read(Path path) {
    byte[] prefix = PREFIX.getBytes(StandardCharsets.US_ASCII);
    try (InputFile file = InputFile.open(path)) {
      boolean png = file.size() > FIRST_CHUNK && file.read(0, 4).getInt() == 0x474e5089;
      for (long at = FIRST_CHUNK; png && at < file.size(); ) {
        int length = file.read(at, 4).order(ByteOrder.BIG_ENDIAN).getInt();
        String type = StandardCharsets.US_ASCII.decode(file.read(at + 4, 4)).toString();
        if (type.equals("iTXt")
            && length > prefix.length
            && Arrays.equals(file.read(at + 8, prefix.length).array(), prefix)) {
          return file.read(at + 8 + prefix.length, length - prefix.length).array();
        }
        at += 12 + Integer.toUnsignedLong(length);
      }
      throw file.error("carries no view; give a PNG as Relievo wrote it, or a .json");
    }
  }
}
