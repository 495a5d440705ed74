package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of several scans, through the commands. */
class ScanFilesTest {
  private static final String AXES = "1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n";

  @TempDir Path folder;

  private Path twoScans() throws IOException {
    return Files.writeString(
        folder.resolve("a.ptx"),
        ("3\n1\n10 20 30\n" + AXES + "10 20 30 1\n1 2 3 0.5\n0 0 0 0.5\n4 5 6 0.5\n")
            + ("1\n1\n0 0 0\n" + AXES + "0 0 0 1\n7000 8000 9 0.5\n"));
  }

  @Test
  void infoListsTheScans() throws IOException {
    List<?> scans =
        (List<?>) Run.of("info", "--json", twoScans()).assertDone().json(0).get("scans");
    assertEquals(
        Map.of("name", "Scan 1", "points", 2.0, "position", List.of(10.0, 20.0, 30.0)),
        scans.get(0));
    assertEquals(
        Arrays.asList("Scan 2", 1.0, null), new ArrayList<>(((Map<?, ?>) scans.get(1)).values()));
    String text = Run.of("info", twoScans()).assertDone().out();
    assertTrue(text.contains("2   10, 20, 30") && text.contains("1   unknown"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"las", "ply", "csv"})
  void convertKeepsTheScanOfEachPoint(String extension) throws IOException {
    Path out = folder.resolve("out." + extension);
    Run.of("convert", twoScans(), "-o", out).assertDone();
    Map<?, ?> attributes = (Map<?, ?>) Run.of("info", "--json", out).json(0).get("attributes");
    assertEquals(4.0 / 3, (Double) ((Map<?, ?>) attributes.get("scan")).get("mean"), 1e-12);
  }
}
