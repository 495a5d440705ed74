package org.relievo.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.bench.ReleaseCase.WorkloadRun;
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
  void aComparisonPrintsBothTimesTheirRatioAndBothPeaks() {
    BenchmarkRunner.TimingPair pair =
        new BenchmarkRunner.TimingPair(
            new ProcessTiming(5, 900_000_000), new ProcessTiming(39.9, 4_300_000_000L));
    assertEquals("| 100 M | 5.00 s | 39.90 s | 7.98 | 900 MB | 4300 MB |", pair.row(100_000_000));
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
  void aReleaseRowIsThisCheckoutsMedianOverTheBaselines() {
    assertEquals(
        List.of("| DEM, s | 3.00 (2.00 to 9.00) | 2.00 (1.00 to 4.00) | 1.50 | 900 MB | 400 MB |"),
        ReleaseCase.rows(ReleaseCase.Workload.DEM, runs(9, 2, 3), runs(2, 4, 1)));
  }

  /** Runs that take 100 MB for each second. */
  private static List<WorkloadRun> runs(long... seconds) {
    return LongStream.of(seconds)
        .mapToObj(time -> new WorkloadRun(new ProcessTiming((double) time, time * 100_000_000), ""))
        .toList();
  }
}
