package org.relievo.viewer.internal.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Writes a COPC file of hills, 400 m square, that is large enough to be sampled. */
public final class HillsCopc {
  public static final int POINTS = 1_200_000;

  private HillsCopc() {}

  /** A tenth of the points are of class 5, and the rest are ground. */
  public static Path write(Path file) throws IOException {
    String header =
        "ply\nformat binary_little_endian 1.0\nelement vertex "
            + POINTS
            + "\nproperty double x\nproperty double y\nproperty double z\nproperty uchar classification\nend_header\n";
    ByteBuffer ply =
        ByteBuffer.allocate(header.length() + 25 * POINTS).order(ByteOrder.LITTLE_ENDIAN);
    ply.put(header.getBytes(StandardCharsets.US_ASCII));
    Random random = new Random(16);
    for (int i = 0; i < POINTS; i++) {
      double x = random.nextInt(40_000) / 100.0;
      double y = random.nextInt(40_000) / 100.0;
      double z = Math.rint(10_000 + 300 * Math.sin(x / 29) * Math.cos(y / 23)) / 100;
      ply.putDouble(Scans.EAST + x)
          .putDouble(Scans.NORTH + y)
          .putDouble(z)
          .put((byte) (i % 10 == 0 ? 5 : 2));
    }
    Path source = Files.write(file.resolveSibling("hills.ply"), ply.array());
    Run.of("convert", source, "--crs", "EPSG:32630", "-o", file).assertDone();
    Files.delete(source);
    return file;
  }
}
