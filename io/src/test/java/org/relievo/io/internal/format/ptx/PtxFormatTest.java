package org.relievo.io.internal.format.ptx;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;

class PtxFormatTest {
  private static final String AXES = "1 0 0\n0 1 0\n0 0 1\n";
  private static final String IDENTITY = "0 0 0\n" + AXES + "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";

  /** A quarter turn about z, at 10 20 30. */
  private static final String TURNED =
      "10 20 30\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n";

  private static final String TWO_SCANS =
      ("3\n1\n" + TURNED + "0 0 0 0.5\n1 2 3 0.25 7 8 9\n4 5 6 0.75 1 2 3\n")
          + ("1\n1\n" + IDENTITY + "1 2 3 0.5\n");

  @TempDir Path folder;

  private ReadResult read(String text) {
    return ReadResult.of(folder.resolve("a.txt"), text);
  }

  private List<ScanStation> stations(String text) {
    try (PointSource source = Sources.open(ReadResult.write(folder.resolve("a.ptx"), text))) {
      return Scans.of(source).stream().map(Scan::station).toList();
    }
  }

  @Test
  void scansAreMovedByTheirMatrices() {
    for (String end : List.of("\n", "\r\n", " \r\n\r\n")) {
      read(TWO_SCANS.replace("\n", end))
          .assertWarnings()
          .assertPositions(8, 21, 33, 5, 24, 36, 1, 2, 3)
          .assertValues("intensity", 0.25, 0.75, 0.5)
          .assertValues("blue", 9, 3, 128)
          .assertValues("scan", 1, 1, 2);
    }
    assertEquals(
        List.of(new ScanStation(10, 20, 30), new ScanStation(0, 0, 0)), stations(TWO_SCANS));
  }

  @Test
  void transposedAndSingularMatricesAreUnderstood() {
    String start = "1\n1\n10 20 30\n0 1 0\n-1 0 0\n0 0 1\n";
    read(start + "0 -1 0 10\n1 0 0 20\n0 0 1 30\n0 0 0 1\n1 2 3 1\n")
        .assertWarnings()
        .assertPositions(8, 21, 33);
    read(start + "0 0 0 0\n".repeat(4) + "1 2 3 1\n")
        .assertWarnings("singular")
        .assertPositions(8, 21, 33);
  }

  @Test
  void registeredPointsHaveAStationOnlyIfTheHeaderGivesOne() {
    String text = "1\n1\n" + IDENTITY + "500000 4000000 5 1\n";
    assertNull(stations(text).get(0));
    assertEquals(
        List.of(new ScanStation(500_001, 4_000_002, 3)),
        stations(text.replaceFirst("0 0 0", "500001 4000002 3")));
  }

  @Test
  void wrongGridSizeDoesNotHideTheNextScan() {
    for (String columns : List.of("1", "99999999999")) {
      read(columns + TWO_SCANS.substring(1))
          .assertWarnings("scan 1 has 3 lines")
          .assertValues("scan", 1, 1, 2);
    }
  }

  @Test
  void headersAreFoundAcrossTheEndsOfParts() {
    String row = "1.000 2.000 3.000 0.5\n";
    for (int rows = (256 << 10) / row.length() - 8; rows <= (256 << 10) / row.length(); rows++) {
      ReadResult result =
          read(rows + "\n1\n" + IDENTITY + row.repeat(rows) + "1\n1\n" + TURNED + row);
      assertEquals(rows + 1, result.assertWarnings().points().size());
      assertEquals(8, result.points().x()[rows]);
    }
  }

  @Test
  void damageLosesOnlyWhatItTouches() {
    read(TWO_SCANS.replace("1 2 3 0.25 7 8 9", "1.2"))
        .assertWarnings("line 12")
        .assertPositions(5, 24, 36, 1, 2, 3);
    read(TWO_SCANS.replace("0 0 0 1\n", "0 0 x 1\n"))
        .assertWarnings("header is malformed")
        .assertPositions(8, 21, 33, 5, 24, 36);
    read(TWO_SCANS.substring(0, TWO_SCANS.indexOf(IDENTITY) + 12))
        .assertWarnings("cut off")
        .assertPositions(8, 21, 33, 5, 24, 36);
    read("3\n1\n" + IDENTITY + "1 2 3\n4 5 6").assertWarnings("cut off").assertPositions(1, 2, 3);
    ReadResult.assertRefused(ReadResult.write(folder.resolve("b.ptx"), "1\n1\n" + AXES), "header");
  }

  @Test
  void mutantsAreReadOrRefused() {
    MutationFuzzer.assertHandlesMutations(
        folder.resolve("a.ptx"), TWO_SCANS.getBytes(StandardCharsets.US_ASCII));
  }
}
