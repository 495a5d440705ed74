package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/** A piece of a job. It may be done on any machine, and more than once. */
public sealed interface TileTask extends Serializable {
  /** Puts its results in the job's folder. */
  void run(TileWorker worker, Workers threads);

  /** Whether it leaves threads idle, so that several should run side by side. */
  default boolean isLight() {
    return false;
  }

  /** Summarises one input. */
  record StatisticsTask(int file) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      worker.statisticsOf(file, threads);
    }

    @Override
    public boolean isLight() {
      return true;
    }
  }

  /** Finds a tile's share in the exposure. */
  record LuminanceTask(MapTile tile) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      worker.ledger().noteExposure(tile, worker.map().maker().measure(tile.area(), Progress.NONE));
    }
  }

  /** Writes a tile, with the exposure of the whole. */
  record DrawTask(MapTile tile, double sumOfLogs, long pixels) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      Path path = worker.ledger().pathOf(tile);
      try (GeoTiffFile file = new GeoTiffFile(path)) {
        file.write(
            worker.map().maker(),
            worker.map().place(),
            tile.area(),
            new LogAverageLuminance(sumOfLogs, pixels),
            threads,
            Progress.NONE);
        if (file.isEmpty()) {
          OutputFile.delete(path);
        } else {
          file.commit();
        }
        worker.ledger().noteDone(tile, file.isEmpty());
      }
    }
  }
}
