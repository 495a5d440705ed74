package org.relievo.io.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it uses links and POSIX permissions")
class OutputFileTest {
  @TempDir Path folder;

  /** Starts two outputs, and then waits to be killed. */
  static final class WaitingWriter {
    private WaitingWriter() {}

    public static void main(String[] arguments) throws IOException {
      try (OutputFile open = OutputFile.create(Path.of(arguments[0], "a"));
          OutputFile closed = OutputFile.create(Path.of(arguments[0], "b"))) {
        closed.syncAndClose();
        System.out.println(open.path());
        System.exit(System.in.read());
      }
    }
  }

  private static void write(Path path, String text) {
    try (OutputFile file = OutputFile.create(path)) {
      file.append(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
      file.commit();
    }
  }

  private List<String> names() {
    return Stream.of(folder.toFile().list()).sorted().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-", "rwxr-x---"})
  void aReplacedFileKeepsItsPermissions(String mode) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    write(file, "new");
    assertEquals(mode, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertEquals(List.of("a"), names());
  }

  @Test
  void linksAreWrittenThroughEvenIfTheirTargetIsMissing() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("middle"));
    Files.createSymbolicLink(folder.resolve("middle"), Path.of("target"));
    for (String text : List.of("first", "second")) {
      write(link, text);
      assertEquals(text, Files.readString(folder.resolve("target")));
      assertTrue(Files.isSymbolicLink(link));
    }
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThrows(RelievoException.class, () -> write(loop, ""));
  }

  @Test
  void aKilledRunsFilesAreClearedAndALiveRunsAreNot() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process writer =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                WaitingWriter.class.getName(),
                folder.toString())
            .start();
    try (BufferedReader out = writer.inputReader(StandardCharsets.UTF_8)) {
      assertNotNull(out.readLine());
      List<String> unfinished = names();
      assertEquals(3, unfinished.size());
      TemporaryFiles.deleteAbandoned(folder, Duration.ZERO);
      assertEquals(unfinished, names());
    } finally {
      writer.destroyForcibly().waitFor();
    }
    Files.writeString(folder.resolve(".relievo-notes"), "a user's file");
    write(folder.resolve("c"), "");
    assertEquals(List.of(".relievo-notes", "c"), names());
  }

  @Test
  void aConflictIsRefusedInEitherOrderAndOnAnyThread() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Runnable read =
        () ->
            BackgroundTask.start(
                    () -> {
                      InputFile.open(file).close();
                      return true;
                    })
                .get();
    assertThrows(
        UsageException.class,
        () ->
            OverwriteGuard.run(
                List.of(),
                () -> {
                  read.run();
                  OutputFile.delete(file);
                }));
    assertThrows(
        UsageException.class,
        () ->
            OverwriteGuard.run(
                List.of(),
                () -> {
                  try (OutputFile out = OutputFile.create(file)) {
                    read.run();
                    out.commit();
                  }
                }));
    assertEquals("old", Files.readString(file));
    assertEquals(List.of("a"), names());
  }

  @Test
  void concurrentRunsKnowNothingOfEachOther() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    OverwriteGuard.run(
        List.of(file),
        () ->
            BackgroundTask.start(
                    () -> {
                      OverwriteGuard.run(List.of(), () -> write(file, "new"));
                      return true;
                    })
                .get());
    assertEquals("new", Files.readString(file));
  }

  @Test
  void nothingIsCommittedAfterAnInputHasChanged() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "old");
    Runnable run =
        () -> {
          InputFile.open(input).close();
          OverwriteGuard.run(List.of(), () -> write(input, "new"));
          write(folder.resolve("out"), "stale");
        };
    String message =
        assertThrows(RelievoException.class, () -> OverwriteGuard.run(List.of(), run)).getMessage();
    assertTrue(message.startsWith(input + ": has changed"), message);
    assertEquals(List.of("in"), names());
  }
}
