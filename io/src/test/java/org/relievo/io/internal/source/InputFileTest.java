package org.relievo.io.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Workers;

class InputFileTest {
  @TempDir Path folder;

  @Test
  void aFileThatIsRewrittenInPlaceCannotBeReadFurther() throws IOException {
    Path path = Files.writeString(folder.resolve("a"), "old old");
    Files.setLastModifiedTime(path, FileTime.fromMillis(0));
    try (InputFile file = InputFile.open(path)) {
      assertEquals('o', file.read(0, 3).get());
      Files.writeString(path, "new new");
      String message = assertThrows(RelievoException.class, () -> file.read(4, 3)).getMessage();
      assertTrue(message.contains("has changed"), message);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void manyFilesShareFewHandles() throws IOException {
    int before = Path.of("/proc/self/fd").toFile().list().length;
    List<InputFile> files = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      files.add(InputFile.open(Files.write(folder.resolve("f" + i), new byte[] {(byte) i})));
    }
    new Workers(4).forEach(6000, i -> assertEquals((byte) (i % 600), files.get(i % 600).head()[0]));
    assertTrue(Path.of("/proc/self/fd").toFile().list().length < before + 200);
    // Its handle was closed long ago, and must not be opened on another file of that name.
    Files.move(
        Files.write(folder.resolve("other"), new byte[] {7}),
        files.get(0).path(),
        StandardCopyOption.REPLACE_EXISTING);
    assertThrows(RelievoException.class, files.get(0)::head);
    files.forEach(InputFile::close);
  }
}
