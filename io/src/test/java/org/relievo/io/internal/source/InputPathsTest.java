package org.relievo.io.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.RelievoException;

class InputPathsTest {
  @TempDir Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    Files.createDirectories(folder.resolve("north/deep"));
    for (String name :
        List.of("b.LAZ", "a 1.laz", "._a.laz", "a.mtl", "t[1].ply", "north/deep/c.laz")) {
      Files.createFile(folder.resolve(name));
    }
  }

  private List<String> expand(String argument) {
    return InputPaths.expand(folder + argument).stream()
        .map(p -> folder.relativize(p).toString())
        .toList();
  }

  @Test
  void folderGivesItsScansInOrder() {
    assertEquals(List.of("a 1.laz", "b.LAZ", "t[1].ply"), expand(""));
  }

  @Test
  void tablesCountOnlyWhereThereAreNoOtherScans() throws IOException {
    for (String name : List.of("index.csv", "north/README.txt", "north/points.csv")) {
      Files.createFile(folder.resolve(name));
    }
    assertEquals(List.of("a 1.laz", "b.LAZ", "t[1].ply"), expand(""));
    assertEquals(List.of("north/points.csv"), expand("/north"));
  }

  @Test
  void globsMatchButARealNameWins() {
    assertEquals(List.of("a 1.laz"), expand("/*.laz"));
    assertEquals(List.of("a 1.laz", "north/deep/c.laz"), expand("/**/*.laz"));
    assertEquals(List.of("t[1].ply"), expand("/t[1].ply"));
  }

  @Test
  void findingNothingIsAnErrorThatNamesTheArgument() {
    for (String argument : List.of("/*.e57", "/north", "/[.laz", "/nowhere/*")) {
      String message = assertThrows(RelievoException.class, () -> expand(argument)).getMessage();
      assertTrue(message.startsWith(folder + argument + ": "), message);
    }
  }
}
