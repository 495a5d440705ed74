package org.relievo.io.internal.format.ply;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.relievo.io.internal.format.ReadResult;

/** Builds one PLY file's content in any of the three formats. */
final class PlyBuilder {
  static final List<String> FORMATS = List.of("ascii", "binary_little_endian", "binary_big_endian");
  static final String XYZ = "property float x\nproperty float y\nproperty float z\n";
  static final String CORNERS = "property list uchar int vertex_indices\n";

  private final ByteArrayOutputStream content = new ByteArrayOutputStream();
  private final String format;

  PlyBuilder(String format, String declarations) {
    this.format = format;
    text("ply\nformat " + format + " 1.0\n" + declarations + "end_header\n");
  }

  /** Adds records with a letter for each value's type: b, s, i, l, f or d. */
  PlyBuilder add(String types, double... values) {
    for (int i = 0; i < values.length; i++) {
      char type = types.charAt(i % types.length());
      if (format.equals("ascii")) {
        text(type == 'f' || type == 'd' ? "" + values[i] : "" + (long) values[i]);
        text((i + 1) % types.length() == 0 ? "\n" : " ");
      } else {
        binary(type, values[i]);
      }
    }
    return this;
  }

  private void binary(char type, double value) {
    ByteBuffer bytes = ByteBuffer.allocate(8);
    bytes.order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    switch (type) {
      case 'b' -> bytes.put((byte) (long) value);
      case 's' -> bytes.putShort((short) (long) value);
      case 'i' -> bytes.putInt((int) (long) value);
      case 'l' -> bytes.putLong((long) value);
      case 'f' -> bytes.putFloat((float) value);
      default -> bytes.putDouble(value);
    }
    content.write(bytes.array(), 0, bytes.position());
  }

  PlyBuilder text(String text) {
    content.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  byte[] bytes() {
    return content.toByteArray();
  }

  Path write(Path folder) {
    return ReadResult.write(folder.resolve("sample.ply"), bytes());
  }

  ReadResult open(Path folder) {
    return ReadResult.of(write(folder));
  }
}
