package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/** A unit of work in a tile job. It may run on any machine, and more than once. */
public sealed interface TileTask extends Serializable {
  /** Runs the task, which writes its results to the job's folder. */
  void run(TileWorker worker, Workers threads);

  /** Gathers and stores the statistics of one input. */
  record StatisticsTask(int file) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      worker.statisticsOf(file, threads);
    }
  }

  /** Measures and stores a tile's luminance, which tone mapping needs. */
  record LuminanceTask(MapTile tile) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      MapRenderer map = worker.mosaic().renderer();
      worker.checkpoint().writeLuminance(tile, map.measureLuminance(tile.area(), Progress.NONE));
    }
  }

  /** Writes a tile, given the luminance of the whole map. */
  record DrawTask(MapTile tile, double sumOfLogs, long pixels) implements TileTask {
    @Override
    public void run(TileWorker worker, Workers threads) {
      Path path = worker.checkpoint().pathOf(tile);
      try (GeoTiffFile file = new GeoTiffFile(path)) {

        MapRenderer map = worker.mosaic().renderer();
        Georeference whole = worker.mosaic().georeference();
        LogAverageLuminance luminance = new LogAverageLuminance(sumOfLogs, pixels);
        file.write(map, whole, tile.area(), tile.pieces(), luminance, threads, Progress.NONE);
        if (file.isEmpty()) {
          OutputFile.delete(path);
        } else {
          file.commit();
        }
        worker.checkpoint().markDone(tile, file.isEmpty());
      }
    }
  }
}
