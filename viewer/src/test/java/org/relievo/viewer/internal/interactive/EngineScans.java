package org.relievo.viewer.internal.interactive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicInteger;
import org.relievo.datasets.Datasets;
import org.relievo.datasets.internal.AirborneTruth;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.viewer.internal.Clouds;

/** Point clouds for the engine's tests. */
final class EngineScans {
  /** Read once, since simulating is slower than all that the tests do with it. */
  static final PointSource VILLAGE = inMemory(Datasets.airborne(400_000, 1));

  static final double X = AirborneTruth.EARTHWORK_X;
  static final double Y = AirborneTruth.EARTHWORK_Y;
  static final double Z = AirborneTruth.terrainHeight(X, Y);

  private EngineScans() {}

  private static PointSource inMemory(PointSource source) {
    return Clouds.source(Clouds.readAll(source), source.crs());
  }

  /** Camera settings that look at the earthwork from a distance. */
  static String cameraAt(double distance) {
    return "camera.target=%s,%s,%s camera.eye=%s,%s,%s"
        .formatted(X, Y, Z, X - 0.6 * distance, Y - 0.6 * distance, Z + 0.5 * distance);
  }

  /** A source that runs an action before it reads each part, apart from the first few. */
  static PointSource interrupted(PointSource source, int after, Runnable action) {
    AtomicInteger read = new AtomicInteger();
    return new ForwardingSource(source) {
      @Override
      public Reader reader(Collection<String> names) {
        Reader reader = source.reader(names);
        return (part, sink) -> {
          if (read.incrementAndGet() > after) {
            action.run();
          }
          reader.read(part, sink);
        };
      }
    };
  }

  /** Writes the positions as a binary PLY. */
  static Path write(PointBatch points, Path file) throws IOException {
    byte[] header =
        ("ply\nformat binary_big_endian 1.0\nelement vertex %d\nproperty double x\n"
                + "property double y\nproperty double z\nend_header\n")
            .formatted(points.size())
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + 24 * points.size()).put(header);
    for (int i = 0; i < points.size(); i++) {
      bytes.putDouble(points.x()[i]).putDouble(points.y()[i]).putDouble(points.z()[i]);
    }
    return Files.write(file, bytes.array());
  }
}
