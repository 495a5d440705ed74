package org.relievo.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.viewer.internal.cli.Main;
import org.relievo.viewer.internal.tiles.ThreadScheduler;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Spark needs Hadoop's winutils there")
class SparkTilesTest {
  @TempDir Path folder;

  private List<String> arguments(String output) {
    return List.of(
        folder.resolve("survey").toString(),
        "--resolution",
        "0.25",
        "--tile-size",
        "100",
        "--tonemap",
        "on",
        "-o",
        folder.resolve(output).toString());
  }

  private List<String> written(String output) {
    String[] names = folder.resolve(output).toFile().list((parent, name) -> !name.startsWith("."));
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  private void writeASurvey() throws IOException {
    Random random = new Random(6);
    for (int file = 0; file < 4; file++) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 20_000; i++) {
        double x = 70 * (file % 2 + random.nextDouble());
        double y = 70 * (file / 2 + random.nextDouble());
        text.append(578_000 + x)
            .append(' ')
            .append(5_742_000 + y)
            .append(' ')
            .append(100 + 3 * Math.sin(x / 9) * Math.cos(y / 7))
            .append('\n');
      }
      Files.writeString(
          Files.createDirectories(folder.resolve("survey")).resolve(file + ".xyz"), text);
    }
  }

  @Test
  void losingAnExecutorStillGivesTheTilesOfALocalRun() throws IOException {
    writeASurvey();
    assertEquals(
        0, Main.runTiles(arguments("local").toArray(String[]::new), new ThreadScheduler()));
    try (LocalCluster cluster = new LocalCluster(folder.resolve("spark"))) {
      Process job = cluster.submit(arguments("shared"));
      cluster.await("the first tiles", () -> written("shared").size() >= 3);
      assertEquals(2, cluster.executors().size());
      cluster.executors().get(0).destroyForcibly();
      assertTrue(written("shared").size() < 30, "the job must still be running");
      cluster.await("the end", () -> !job.isAlive());
      assertEquals(0, job.exitValue(), cluster.log("SparkSubmit"));
      assertTrue(cluster.log("SparkSubmit").contains("Lost executor"));
    }
    assertEquals(37, written("local").size());
    assertEquals(written("local"), written("shared"));
    for (String name : written("local")) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("local").resolve(name), folder.resolve("shared").resolve(name)),
          name);
    }
  }
}
