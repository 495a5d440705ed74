package org.relievo.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import picocli.CommandLine.TypeConversionException;

class HarnessTest {
  @Test
  void summaryIsTheMedianTimeAndTheHighestPeak() {
    ProcessTiming slow = new ProcessTiming(9, 10);
    ProcessTiming fast = new ProcessTiming(1, 30);
    assertEquals(
        new ProcessTiming(2, 30),
        ProcessTiming.summarize(List.of(slow, fast, new ProcessTiming(2, 20))));
    assertEquals(new ProcessTiming(5, 30), ProcessTiming.summarize(List.of(slow, fast)));
  }

  @Test
  void aNearMissIsPrintedAsAMiss() {
    BenchmarkRunner.TimingPair timingPair =
        new BenchmarkRunner.TimingPair(
            new ProcessTiming(5, 900_000_000), new ProcessTiming(39.999, 4_300_000_000L));
    assertEquals(
        "| 100 M | 5.00 s | 40.00 s | 7.99 | at least 8: **missed** | 50 | 400"
            + " | 900 MB | 4300 MB | under 1 GB: met |",
        PictureCase.row(100_000_000, timingPair));
  }

  @Test
  void countsTakeSuffixes() {
    assertEquals(500_000, new PointCountConverter().convert("0.5M"));
    assertEquals(20_000, new PointCountConverter().convert("20k"));
    for (String bad : List.of("0", "-1", "1.5", "many")) {
      assertThrows(TypeConversionException.class, () -> new PointCountConverter().convert(bad));
    }
  }

  @Test
  void missingPeersGiveOneCommand(@TempDir Path folder) {
    List<String> absent = List.of(folder.resolve("absent").toString());
    RelievoException failure =
        assertThrows(
            RelievoException.class,
            () ->
                Prerequisite.require(new Prerequisite("a", absent), new Prerequisite("b", absent)));
    assertTrue(failure.getMessage().endsWith("sudo apt-get install a b"), failure.getMessage());
  }

  @Test
  void theCloudHasEveryPointAboutALocalOrigin(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cloud.ply");
    AirbornePly.write(600_000, file);
    assertEquals(15 * 600_000, (double) Files.size(file), 400);
    try (PointSource source = Sources.open(file)) {
      assertEquals(600_000, source.estimatedPoints());
      source
          .reader(List.of())
          .read(source.partCount() - 1, batch -> assertEquals(250, batch.y()[0], 260));
    }
  }

  @Test
  void normalsAreJudgedOnSpeedMemoryAndGrowth() {
    BenchmarkRunner.TimingPair timingPair =
        new BenchmarkRunner.TimingPair(new ProcessTiming(5, 300), new ProcessTiming(14, 1700));
    String row = NormalsCase.row(10_000_000, timingPair, new ProcessTiming(0.5, 200));
    assertTrue(row.contains("| 2.80 | at least 3: **missed** |"), row);
    assertTrue(row.endsWith("| less: met | 10.0 | at most 13: met |"), row);
  }
}
