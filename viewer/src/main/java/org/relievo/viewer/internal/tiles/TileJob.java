package org.relievo.viewer.internal.tiles;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.VrtWriter;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.EffectOptions;

/** Maps a survey: summarises each file, writes the tiles that are not yet done, and joins them. */
public final class TileJob {
  public static final String MOSAIC = "mosaic.vrt";

  private final TileScheduler scheduler;
  private final Progress progress;
  private final Consumer<List<String>> review;
  private final Consumer<String> complain;
  private TileWorker worker;
  private int failures;

  /**
   * How a job went.
   *
   * @param tiles in the mosaic
   * @param kept of those, how many an earlier run wrote
   * @param failures inputs and tiles that were left out
   */
  public record TileJobResult(int tiles, int kept, int files, int failures) {}

  private TileJob(
      TileJobSpec spec,
      TileScheduler scheduler,
      Progress progress,
      Consumer<List<String>> review,
      Consumer<String> complain) {
    this.scheduler = scheduler;
    this.progress = progress;
    this.review = review;
    this.complain = complain;
    worker = new TileWorker(spec);
  }

  /**
   * Runs a job to its end.
   *
   * @param review hears the warnings before any tile is written, and may throw
   * @param complain hears of each file that is left out
   */
  public static TileJobResult run(
      TileJobSpec spec,
      TileScheduler scheduler,
      Progress progress,
      Consumer<List<String>> review,
      Consumer<String> complain) {
    Path folder = Path.of(spec.folder());
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new RelievoException(folder + ": cannot write: it is a file; name a folder");
    }
    TileJob job = new TileJob(spec, scheduler, progress, review, complain);
    try {
      job.leaveOut(job.worker.failures());
      FileChannel lock = job.worker.ledger().lock();
      try (lock) {
        return job.map(job.summarise(), folder.resolve(MOSAIC));
      }
    } catch (IOException e) {
      throw new RelievoException(folder + ": cannot write: " + IoErrors.describe(e), e);
    } finally {
      job.worker.close();
    }
  }

  private void leaveOut(SortedMap<Integer, String> bad) {
    if (bad.isEmpty()) {
      return;
    }
    bad.values().forEach(complain);
    failures += bad.size();
    TileJobSpec rest = worker.order().without(bad.keySet());
    if (rest.files().isEmpty()) {
      throw new RelievoException(rest.folder() + ": no input could be read, so nothing was mapped");
    }
    worker.close();
    worker = new TileWorker(rest);
    leaveOut(worker.failures());
  }

  /** Returns the stamps of the fileStamps. */
  private List<String> summarise() {
    List<Integer> wanted =
        IntStream.range(0, worker.order().files().size())
            .filter(file -> !worker.ledger().hasStatistics(worker.stampOf(file)))
            .boxed()
            .toList();
    List<String> results =
        schedule(
            "Summarising", wanted.stream().<TileTask>map(TileTask.StatisticsTask::new).toList());
    SortedMap<Integer, String> bad = new TreeMap<>();
    IntStream.range(0, wanted.size())
        .filter(i -> !results.get(i).isEmpty())
        .forEach(i -> bad.put(wanted.get(i), results.get(i)));
    leaveOut(bad);
    // Without the bad files, the rest may have another coordinate system.
    return bad.isEmpty()
        ? IntStream.range(0, worker.order().files().size()).mapToObj(worker::stampOf).toList()
        : summarise();
  }

  private TileJobResult map(List<String> fileStamps, Path mosaic) throws IOException {
    review.accept(worker.map().warnings());
    Checkpoint checkpoint = worker.ledger();
    List<MapTile> tiles = TilePlanner.of(worker, fileStamps);
    List<MapTile> wanted = tiles.stream().filter(tile -> !checkpoint.isDone(tile)).toList();
    LogAverageLuminance exposure =
        wanted.isEmpty() ? new LogAverageLuminance(0, 0) : exposure(tiles);
    if (wanted.stream().map(checkpoint::pathOf).anyMatch(Files::exists)) {
      // It would show old tiles and new ones mixed.
      OutputFile.delete(mosaic);
    }
    List<String> results =
        schedule(
            "Drawing",
            wanted.stream()
                .<TileTask>map(
                    tile -> new TileTask.DrawTask(tile, exposure.sumOfLogs(), exposure.pixels()))
                .toList());
    Map<String, PixelRect> present = new LinkedHashMap<>();
    tiles.stream()
        .filter(tile -> Files.exists(checkpoint.pathOf(tile)))
        .forEach(tile -> present.put(tile.name(), tile.area()));
    int kept = present.size();
    for (int i = 0; i < wanted.size(); i++) {
      kept -= present.containsKey(wanted.get(i).name()) ? 1 : 0;
      if (!results.get(i).isEmpty()) {
        complain.accept(results.get(i) + " (the tile " + wanted.get(i).name() + " is left out)");
        present.remove(wanted.get(i).name());
        failures++;
      }
    }
    try (OutputFile file = OutputFile.create(mosaic)) {
      VrtWriter.write(worker.map().place(), worker.map().maker().type(), present, file);
      file.commit();
    }
    checkpoint.tidy(
        tiles.stream().map(MapTile::name).collect(Collectors.toSet()), Set.copyOf(fileStamps));
    return new TileJobResult(present.size(), kept, fileStamps.size(), failures);
  }

  private LogAverageLuminance exposure(List<MapTile> tiles) {
    LogAverageLuminance sum = new LogAverageLuminance(0, 0);
    if (worker.order().product() != null || !worker.order().settings().get(EffectOptions.TONEMAP)) {
      return sum;
    }
    schedule(
        "Exposing",
        tiles.stream()
            .filter(tile -> worker.ledger().exposure(tile) == null)
            .<TileTask>map(TileTask.LuminanceTask::new)
            .toList());
    return tiles.stream()
        .map(worker.ledger()::exposure)
        .filter(Objects::nonNull)
        .reduce(sum, LogAverageLuminance::plus);
  }

  private List<String> schedule(String step, List<TileTask> tasks) {
    return tasks.isEmpty()
        ? List.of()
        : scheduler.run(worker, tasks, done -> progress.report(step, done, tasks.size()));
  }
}
