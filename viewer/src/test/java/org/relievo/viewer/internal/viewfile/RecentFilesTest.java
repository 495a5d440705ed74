package org.relievo.viewer.internal.viewfile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecentFilesTest {
  @Test
  void theNewestTenAreKeptOnceEachAcrossWindows(@TempDir Path folder) {
    RecentFiles one = new RecentFiles(folder.resolve("new"));
    RecentFiles other = new RecentFiles(folder.resolve("new"));
    List<Path> paths = IntStream.range(0, 12).mapToObj(i -> folder.resolve(i + ".laz")).toList();
    paths.forEach(path -> one.add(List.of(path)));
    other.add(List.of(paths.get(5)));
    assertEquals(
        Stream.of(5, 11, 10, 9, 8, 7, 6, 4, 3, 2).map(paths::get).toList(),
        new RecentFiles(folder.resolve("new")).paths());
    other.clear();
    assertEquals(List.of(), new RecentFiles(folder.resolve("new")).paths());
  }

  @Test
  void damagedListIsReplaced(@TempDir Path folder) throws IOException {
    for (String damage : List.of("", "[\"/a", "{}", "[7, null, \"relative\"]", "[\"/a\\u0000\"]")) {
      Files.writeString(folder.resolve("recent.json"), damage);
      new RecentFiles(folder).add(List.of(folder));
      assertEquals(List.of(folder), new RecentFiles(folder).paths(), damage);
    }
  }

  @Test
  void unwritableListIsKeptInMemory(@TempDir Path folder) throws IOException {
    RecentFiles recent = new RecentFiles(Files.createFile(folder.resolve("file")).resolve("below"));
    recent.add(List.of(folder.resolve("a")));
    recent.add(List.of(folder.resolve("b")));
    assertEquals(List.of(folder.resolve("b"), folder.resolve("a")), recent.paths());
  }
}
