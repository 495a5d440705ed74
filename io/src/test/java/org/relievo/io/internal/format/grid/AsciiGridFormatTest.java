package org.relievo.io.internal.format.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;

class AsciiGridFormatTest {
  private static final String HEADER =
      "ncols 3\nNROWS 2\nxllcorner 100\nyllcenter 200\ncellsize 10\nNODATA_value -1\n";

  @TempDir Path folder;

  @Test
  void cellsBecomeTheirCentersFromTheNorth() {
    ReadResult.of(folder.resolve("a.txt"), HEADER + "1 -1\n3 -1 5 -1")
        .assertPositions(105, 210, 1, 125, 210, 3, 115, 200, 5)
        .assertWarnings();
  }

  @Test
  void cellsKeepTheirPositionAcrossParts() {
    String header = "ncols 3\nnrows 60000\nxllcenter 0\nyllcenter 0\ndx 1\ndy 2\n";
    PointBatch points =
        ReadResult.of(folder.resolve("a.asc"), header + "0 1 2\n".repeat(60_000)).points();
    assertEquals(180_000, points.size());
    for (int i = 0; i < points.size(); i++) {
      assertEquals(points.z()[i], points.x()[i]);
      assertEquals(2 * (59_999 - i / 3), (int) points.y()[i]);
    }
  }

  @Test
  void wrongCellCountIsReported() {
    Path path = folder.resolve("a.asc");
    ReadResult.of(path, HEADER + "1 2").assertPositions(105, 210, 1).assertWarnings("1 of 6");
    ReadResult.assertRefused(ReadResult.write(path, HEADER + "1 2 3 4 5 6 7\n"), "7 values");
    ReadResult.assertRefused(ReadResult.write(path, "ncols 3\nnrows 1\n1 2 3\n"), "cellsize");
  }

  @Test
  void corruptedFilesGiveAResultOrACleanError() {
    byte[] grid = (HEADER + "1.5 2.5 3.5\n4.5 -1 6.5\n").getBytes(StandardCharsets.UTF_8);
    MutationFuzzer.assertHandlesMutations(folder.resolve("a.asc"), grid);
  }
}
