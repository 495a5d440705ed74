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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.image.VrtWriter;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.EffectOptions;

/** Maps a survey: gathers each file's statistics, draws the missing tiles, and writes a mosaic. */
public final class TileJob {
  public static final String MOSAIC = "mosaic.vrt";

  private final TileScheduler scheduler;
  private final Progress progress;
  private final Consumer<List<String>> onWarnings;
  private final Consumer<String> onError;
  private final Path folder;
  private TileWorker worker;
  private int failures;

  /**
   * The outcome of a job.
   *
   * @param tiles the number of tiles in the mosaic
   * @param reused how many of those an earlier run wrote
   * @param failures the number of inputs and tiles that were left out
   */
  public record TileJobResult(int tiles, int reused, int files, int failures) {}

  /**
   * Sets up a job, and reads the header of every input.
   *
   * @param onWarnings receives the warnings before any tile is written, and may throw
   * @param onError receives a message for each input or tile that is left out
   */
  public TileJob(
      TileJobSpec spec,
      TileScheduler scheduler,
      Progress progress,
      Consumer<List<String>> onWarnings,
      Consumer<String> onError) {
    this.scheduler = scheduler;
    this.progress = progress;
    this.onWarnings = onWarnings;
    this.onError = onError;
    folder = Path.of(spec.folder());
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new RelievoException(folder + ": cannot write: it is a file; name a folder");
    }
    OverwriteGuard.planOutput(folder.resolve(MOSAIC));
    worker = new TileWorker(spec);
  }

  /** Runs the job to its end, and closes the inputs. */
  public TileJobResult run() {
    try {
      leaveOut(worker.failures());
      FileChannel lock = worker.checkpoint().lock();
      try (lock) {
        return writeTiles(gatherStatistics(), folder.resolve(MOSAIC));
      }
    } catch (IOException e) {
      throw new RelievoException(folder + ": cannot write: " + IoErrors.describe(e), e);
    } finally {
      worker.close();
    }
  }

  private void leaveOut(SortedMap<Integer, String> unreadable) {
    if (unreadable.isEmpty()) {
      return;
    }
    unreadable.values().forEach(onError);
    failures += unreadable.size();
    TileJobSpec rest = worker.spec().without(unreadable.keySet());
    if (rest.files().isEmpty()) {
      throw new RelievoException(rest.folder() + ": no input could be read, so nothing was mapped");
    }
    worker.close();
    worker = new TileWorker(rest);
    leaveOut(worker.failures());
  }

  /** Stores the statistics of every input that has none yet, and returns every input's key. */
  private List<String> gatherStatistics() {
    List<String> keys =
        IntStream.range(0, worker.spec().files().size()).mapToObj(worker::statisticsKey).toList();
    List<Integer> pending =
        IntStream.range(0, keys.size())
            .filter(file -> !worker.checkpoint().hasStatistics(keys.get(file)))
            .boxed()
            .toList();
    List<String> errors = schedule("Reading", pending, TileTask.StatisticsTask::new);
    SortedMap<Integer, String> unreadable = new TreeMap<>();
    IntStream.range(0, pending.size())
        .filter(i -> !errors.get(i).isEmpty())
        .forEach(i -> unreadable.put(pending.get(i), errors.get(i)));
    leaveOut(unreadable);
    // Without the unreadable files, the rest may have a different coordinate system.
    return unreadable.isEmpty() ? keys : gatherStatistics();
  }

  private TileJobResult writeTiles(List<String> statisticsKeys, Path mosaic) throws IOException {
    onWarnings.accept(worker.mosaic().warnings());
    Checkpoint checkpoint = worker.checkpoint();
    List<MapTile> tiles = TilePlanner.of(worker, statisticsKeys);
    List<MapTile> pending = tiles.stream().filter(tile -> !checkpoint.isDone(tile)).toList();
    pending.stream().map(checkpoint::pathOf).forEach(SidecarFiles::planWithRaster);
    LogAverageLuminance luminance =
        pending.isEmpty() ? new LogAverageLuminance(0, 0) : totalLuminance(tiles);
    if (pending.stream().map(checkpoint::pathOf).anyMatch(Files::exists)) {
      // While tiles are being replaced, the mosaic would show a mixture of old and new ones.
      OutputFile.delete(mosaic);
    }
    List<String> errors =
        schedule(
            "Drawing",
            pending,
            tile -> new TileTask.DrawTask(tile, luminance.sumOfLogs(), luminance.pixels()));
    Map<String, PixelRect> present = new LinkedHashMap<>();
    tiles.stream()
        .filter(tile -> Files.exists(checkpoint.pathOf(tile)))
        .forEach(tile -> present.put(tile.name(), tile.area()));
    int reused = present.size();
    for (int i = 0; i < pending.size(); i++) {
      reused -= present.containsKey(pending.get(i).name()) ? 1 : 0;
      if (!errors.get(i).isEmpty()) {
        onError.accept(errors.get(i) + " (the tile " + pending.get(i).name() + " is left out)");
        present.remove(pending.get(i).name());
        failures++;
      }
    }
    for (Path changed : OverwriteGuard.changedInputs()) {
      onError.accept(
          changed + ": changed during the job; run it again to bring the tiles up to date");
      failures++;
    }
    try (OutputFile file = OutputFile.create(mosaic)) {
      VrtWriter.write(
          worker.mosaic().georeference(), worker.mosaic().renderer().type(), present, file);
      file.commit();
    }
    checkpoint.deleteStaleFiles(
        tiles.stream().map(MapTile::name).collect(Collectors.toSet()), Set.copyOf(statisticsKeys));
    return new TileJobResult(present.size(), reused, statisticsKeys.size(), failures);
  }

  private LogAverageLuminance totalLuminance(List<MapTile> tiles) {
    LogAverageLuminance sum = new LogAverageLuminance(0, 0);
    if (worker.spec().product() != null || !worker.spec().settings().get(EffectOptions.TONEMAP)) {
      return sum;
    }
    List<MapTile> pending =
        tiles.stream().filter(tile -> worker.checkpoint().readLuminance(tile) == null).toList();
    schedule("Exposing", pending, TileTask.LuminanceTask::new);
    return tiles.stream()
        .map(worker.checkpoint()::readLuminance)
        .filter(Objects::nonNull)
        .reduce(sum, LogAverageLuminance::plus);
  }

  private <T> List<String> schedule(String step, List<T> items, Function<T, TileTask> toTask) {
    List<TileTask> tasks = items.stream().map(toTask).toList();
    return tasks.isEmpty()
        ? List.of()
        : scheduler.run(worker, tasks, done -> progress.report(step, done, tasks.size()));
  }
}
