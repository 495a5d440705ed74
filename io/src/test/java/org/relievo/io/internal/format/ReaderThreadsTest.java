package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.internal.util.Workers;

/** The format readers use the thread count that {@code --threads} sets. */
class ReaderThreadsTest {
  @TempDir Path folder;

  /** Files that are large enough for their readers to split them into several tasks. */
  private List<Path> files() {
    int count = 60_000;
    String facet =
        "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";
    String ply =
        "ply\nformat ascii 1.0\nelement vertex "
            + count
            + "\nproperty float x\nproperty float y\nproperty float z\nend_header\n";
    String grid = "ncols 3\nnrows " + count + "\nxllcenter 0\nyllcenter 0\ncellsize 1\n";
    ByteBuffer stl = ByteBuffer.allocate(84 + 50 * count).order(ByteOrder.LITTLE_ENDIAN);
    while (stl.remaining() >= Float.BYTES) {
      stl.putFloat(1);
    }
    ReadResult.write(folder.resolve("a.tga"), ReadResult.image(0));
    ReadResult.write(folder.resolve("b.tga"), ReadResult.image(1));
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nmap_Kd a.tga\nnewmtl b\nmap_Kd b.tga\n");
    String obj = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\n";
    return List.of(
        ReadResult.write(folder.resolve("a.obj"), obj + "f 1 2 3\n".repeat(count)),
        ReadResult.write(folder.resolve("a.ply"), ply + "0 1 2\n".repeat(count)),
        ReadResult.write(folder.resolve("a.asc"), grid + "0 1 2\n".repeat(count)),
        ReadResult.write(folder.resolve("text.stl"), "solid\n" + facet.repeat(5000) + "endsolid\n"),
        ReadResult.write(folder.resolve("binary.stl"), stl.putInt(80, count).array()));
  }

  /** Reads files with a thread count, and prints whether that started any pool thread. */
  public static void main(String[] args) {
    new Workers(Integer.parseInt(args[0])).makeDefault();
    Stream.of(args).skip(1).map(Path::of).forEach(ReadResult::of);
    System.out.print(
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().equals("relievo-worker")));
  }

  /** It runs in a new process, since other tests leave idle threads in the pool. */
  @ParameterizedTest
  @CsvSource({"1, false", "3, true"})
  void readersStartThreadsOnlyIfAllowed(String threads, String started) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:ActiveProcessorCount=4",
            "-cp",
            System.getProperty("java.class.path"),
            getClass().getName(),
            threads));
    files().forEach(file -> command.add(file.toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    assertEquals(
        started, new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }
}
