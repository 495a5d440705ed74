package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.viewer.internal.atlas.MapFile;
import org.relievo.viewer.internal.scene.Progress;

/** A piece of a job. It may be done on any machine, and more than once. */
public sealed interface Task extends Serializable {
  /** Puts its results in the job's folder. */
  void run(Worker worker, Workers threads);

  /** Whether it leaves threads idle, so that several should run side by side. */
  default boolean isLight() {
    return false;
  }

  /** Summarises one input. */
  record Summarise(int file) implements Task {
    @Override
    public void run(Worker worker, Workers threads) {
      worker.digest(file, threads);
    }

    @Override
    public boolean isLight() {
      return true;
    }
  }

  /** Finds a tile's share in the exposure. */
  record Measure(Tile tile) implements Task {
    @Override
    public void run(Worker worker, Workers threads) {
      worker.ledger().noteExposure(tile, worker.map().maker().measure(tile.area(), Progress.NONE));
    }
  }

  /** Writes a tile, with the exposure of the whole. */
  record Draw(Tile tile, double sumOfLogs, long pixels) implements Task {
    @Override
    public void run(Worker worker, Workers threads) {
      Path path = worker.ledger().pathOf(tile);
      try (MapFile file = new MapFile(path)) {
        file.write(
            worker.map().maker(),
            worker.map().place(),
            tile.area(),
            new LogAverage(sumOfLogs, pixels),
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
