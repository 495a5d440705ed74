package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** A process that indexes a file into a cache, and waits halfway for a byte of input. */
final class PausedIndexerProcess {
  private PausedIndexerProcess() {}

  /** Returns once the process is waiting. */
  static Process start(Path file, Path cache) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:disable",
                "-cp",
                System.getProperty("java.class.path"),
                PausedIndexerProcess.class.getName(),
                file.toString(),
                cache.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertEquals('!', process.getInputStream().read());
    return process;
  }

  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    try (PointSource source = Sources.open(file)) {
      RequestBuilder request = new RequestBuilder(source, Path.of(arguments[1]));
      request.file = file;
      AtomicBoolean paused = new AtomicBoolean();
      request.progress =
          (step, done, total) -> {
            if (done > 0.9 * (double) total && !paused.getAndSet(true)) {
              pause();
            }
          };
      try (PointOctree tree = request.open()) {
        OctreeVerifier.of(source, tree);
      }
    }
  }

  private static void pause() {
    System.out.print('!');
    System.out.flush();
    try {
      assertTrue(System.in.read() >= 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
